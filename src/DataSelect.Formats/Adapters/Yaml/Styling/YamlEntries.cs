using System.Buffers;

namespace DataSelect.Formats;

/// <summary>The text that is being restyled: its entries as they are written, and their parts on one line.</summary>
internal sealed class YamlEntries(EditContext context)
{
    /// <summary>What stands under a list item lines up with the text after its <c>- </c>.</summary>
    public const int DashWidth = 2;

    private static readonly SearchValues<char> FlowIndicators = SearchValues.Create(",[]{}");

    public EditContext Context => context;

    public SourceText Source => context.Source;

    public YamlLayout Layout { get; } = (YamlLayout)context.Layout!;

    private YamlSteps Steps => field ??= YamlSteps.Of(context);

    /// <summary>The entry that is written for a merged one, or else the node itself. It may be an alias.</summary>
    public static Node AsWritten(Node node, YamlLayout layout)
    {
        while (node.IsMerged && layout.Followed.TryGetValue(node, out Node? supplier))
        {
            node = supplier;
        }

        return node;
    }

    public YamlProperties PropertiesOf(Node node) => Layout.PropertiesOf(node, Source);

    public int IndentOf(Node entry) => YamlText.EntryIndent(Source, entry);

    /// <summary>How much deeper than its key or dash a value of this kind stands.</summary>
    public int StepInto(NodeKind kind, bool afterDash)
    {
        if (afterDash)
        {
            return DashWidth;
        }

        int step = Steps.Map ?? YamlWriter.DefaultStep;
        return kind == NodeKind.List ? Steps.List ?? step : step;
    }

    /// <summary>What is written in a collection, in order: with merge keys, and without what those supply.</summary>
    public IEnumerable<(string? Key, Node Value)> WrittenIn(Node collection)
    {
        if (collection is not MapNode map)
        {
            return ((ListNode)collection).Select(item => ((string?)null, item));
        }

        return map.Where(entry => !entry.Value.IsMerged)
            .Concat(context.HiddenEntries(map))
            .OrderBy(entry => entry.Value.Span.EntryStart)
            .Select(entry => ((string?)entry.Key, entry.Value));
    }

    /// <summary>Just past the key of an entry, whatever it is.</summary>
    public int KeyEnd(Node entry)
    {
        int indicatorEnd = PropertiesOf(entry).IndicatorEnd;
        return Source.SkipWhitespaceBack(entry.Is(YamlStyle.NoColon) ? indicatorEnd : indicatorEnd - ":".Length);
    }

    /// <summary>The key of an entry as it can stand directly before a colon.</summary>
    public string SpellKey(string key, Node entry, bool inFlow)
    {
        int start = entry.Span.EntryStart;
        int end = KeyEnd(entry);
        bool isExplicit = Source[start] == '?' && Source.IsBlank(start + 1);
        if (isExplicit)
        {
            start = Math.Min(Source.SkipSpaces(start + 1), end);
        }

        string written = Source.Slice(Math.Min(start, end), end);
        bool hasComment = Source[Source.SkipSpaces(end)] == '#' || (isExplicit && written.Contains('#'));
        if (hasComment || MultilineText.HasLineBreak(written))
        {
            SourceSpan place = entry.Span with { Start = start };
            throw new EditException("this key does not fit on one line before a colon", place);
        }

        // The colon would become a part of an alias, anchor or tag that ends the key.
        if (written is ['*' or '&' or '!', ..] && YamlText.SkipProperty(Source, start) >= end)
        {
            return written + " ";
        }

        bool isPlain = written == key && Source[start] is not ('[' or '{');
        bool looksLikeSyntax = key is [':' or '?', ..] || key.AsSpan().ContainsAny(FlowIndicators);
        return inFlow && isPlain && looksLikeSyntax ? YamlScalarText.DoubleQuoted(key) : written;
    }

    /// <summary>A scalar that is no alias on one line, as it is written if that fits. It may be empty.</summary>
    public string SpellScalar(ScalarNode scalar, bool inFlow)
    {
        SourceSpan span = scalar.Span;
        if (span.Start == span.End)
        {
            return inFlow && PropertiesOf(scalar).Tag is null ? "null" : "";
        }

        bool hasQuotes = Source[span.Start] is '"' or '\'';
        bool isOneLine = !scalar.IsBlockScalar && !Source.SpansLines(span.Start, span.End);
        if (!isOneLine)
        {
            return hasQuotes ? YamlScalarText.DoubleQuoted(scalar.Text) : YamlScalarText.Inline(scalar, inFlow);
        }

        bool mayNeedQuotes = !hasQuotes && scalar.Kind == NodeKind.String && scalar.Is(YamlStyle.InFlow) != inFlow;
        if (!mayNeedQuotes || YamlScalarText.CanBePlain(scalar.Text, inFlow))
        {
            return Source.Slice(span.Start, span.End);
        }

        return YamlScalarText.DoubleQuoted(scalar.Text);
    }

    /// <summary>The tag as it is written, or empty.</summary>
    public string TagOn(Node node)
    {
        YamlProperties properties = PropertiesOf(node);
        return properties.Tag is null ? "" : Source.Slice(properties.TagStart, properties.TagEnd);
    }

    /// <summary>The comment that follows an offset on its line, with the blanks before it; or empty.</summary>
    public string CommentAfter(int offset) =>
        Source[Source.SkipSpaces(offset)] == '#' ? Source.Slice(offset, Source.LineEnd(offset)) : "";

    /// <summary>Where the comments start in a range that holds no scalar.</summary>
    public IEnumerable<int> CommentsBetween(int start, int end)
    {
        for (int at = start; at < end; at++)
        {
            if (Source[at] == '#' && (at == 0 || Source.IsBlank(at - 1)))
            {
                yield return at;
                at = Source.LineEnd(at);
            }
        }
    }

    /// <summary>The least indentation with which a block scalar does not take in the lines after this one.</summary>
    public int LeastBlockIndentAfter(int offset)
    {
        int least = 0;
        for (int line = Source.NextLine(offset); line < Source.Length; line = Source.NextLine(line))
        {
            int text = Source.SkipSpaces(line);
            if (!Source.IsLineEnd(text))
            {
                return Source[text] == '#' ? Math.Max(least, text - line + 1) : least;
            }

            least = Math.Max(least, text - line);
        }

        return least;
    }

    /// <summary>Refuses to rewrite a value of which a template's actions are a part.</summary>
    public void RefuseTemplateIn(Node value)
    {
        if (Layout.Template is not { } template)
        {
            return;
        }

        bool hasActions = template.Between(PropertiesOf(value).IndicatorEnd, Source.LineEnd(value.Span.End)).Count > 0;
        if (hasActions || (value.IsBlockCollection && new YamlTemplateReach(template).HasOwnOutput(value)))
        {
            throw context.Writing.CannotHold(value, "holds actions of a template, so it cannot be rewritten");
        }
    }
}

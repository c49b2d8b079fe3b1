namespace DataSelect.Formats;

/// <summary>Puts the text of an anchor's value in the place of one alias. Its comment stays on its line.</summary>
internal sealed class YamlAliasExpansion(YamlEntries entries, Node alias)
{
    private readonly EditContext _context = entries.Context;
    private readonly SourceText _source = entries.Source;
    private readonly Node _target = entries.Layout.Written(alias);

    private int Shift => entries.IndentOf(alias) - entries.IndentOf(_target);

    /// <param name="flow">Spells what has to go on one line.</param>
    /// <param name="copy">Gives the exploded text of a value, as it is indented in its own place.</param>
    public void Apply(YamlFlowCopies flow, Func<Node, string> copy)
    {
        bool inFlow = alias.Is(YamlStyle.InFlow);
        bool isFlowCollection = _target is not ScalarNode && !_target.Is(YamlStyle.Block | YamlStyle.Pair);
        bool isOneLine = !_source.SpansLines(_target.Span.Start, _target.Span.End);
        if (isFlowCollection && (isOneLine || !(inFlow || _target.Is(YamlStyle.InFlow))))
        {
            ReplaceAlias(WithTag(YamlColumns.Shift(copy(_target), Shift)));
        }
        else if (!inFlow && _target.IsBlockCollection && !_target.Children.IsEmpty)
        {
            WriteBlockCollection(copy(_target));
        }
        else if (!inFlow && _target.IsBlockScalar && CanBeBlockScalar())
        {
            WriteBlockScalar();
        }
        else
        {
            string text = flow.Value(_target, inFlow);
            ReplaceAlias(inFlow ? text : text.TrimEnd());
        }
    }

    private string WithTag(string text) => $"{entries.TagOn(_target)} {text}".Trim(' ');

    private void ReplaceAlias(string text)
    {
        int start = text.Length == 0 ? _source.SkipSpacesBack(alias.Span.Start) : alias.Span.Start;
        _context.Replace(start, alias.Span.End, text);
    }

    private void WriteBlockCollection(string text)
    {
        int start = alias.Span.Start;
        int oldColumn = _source.Column(_target.Span.Start);
        string tag = entries.TagOn(_target);
        bool mayStartHere = alias.Is(YamlStyle.AfterDash) || (_source.StartsLine(start) && _target is MapNode);
        if (mayStartHere && tag.Length == 0 && _source.IsBlankLine(alias.Span.End))
        {
            _context.Replace(start, _source.LineEnd(start), YamlColumns.Shift(text, _source.Column(start) - oldColumn));
            return;
        }

        int column = entries.IndentOf(alias) + StepIntoTarget();
        string lineBreak = _source.NewLineAt(start) + new string(' ', column);
        ReplaceAlias(tag);
        _context.Insert(_source.LineEnd(start), lineBreak + YamlColumns.Shift(text, column - oldColumn));
    }

    // Under a key, the copy stands as deep as the original does under its own.
    private int StepIntoTarget()
    {
        if (alias.Is(YamlStyle.AfterDash) || _target.Is(YamlStyle.AfterDash))
        {
            return entries.StepInto(_target.Kind, alias.Is(YamlStyle.AfterDash));
        }

        return _source.Column(_target.Span.Start) - entries.IndentOf(_target);
    }

    // It must not take in the comments or the blank lines that follow the alias.
    private bool CanBeBlockScalar()
    {
        int start = _target.Span.Start;
        bool keepsBlankLines = _source.Utf8[start..YamlText.BlockHeaderEnd(_source, start)].Contains((byte)'+');
        int nextLine = _source.NextLine(alias.Span.End);
        if (keepsBlankLines && nextLine < _source.Length && _source.IsBlankLine(nextLine))
        {
            return false;
        }

        int? indent = YamlText.BlockContentIndent(_source, _target) + Shift;
        return indent >= entries.LeastBlockIndentAfter(alias.Span.End);
    }

    private void WriteBlockScalar()
    {
        int start = _target.Span.Start;
        string header = _source.Slice(start, YamlText.BlockHeaderEnd(_source, start));
        string lines = _source.Slice(_source.LineEnd(start), _source.LineEnd(_target.Span.End));
        ReplaceAlias(WithTag(header));
        _context.Insert(_source.LineEnd(alias.Span.End), YamlColumns.Shift(lines, Shift));
    }
}

namespace DataSelect.Formats;

/// <summary>Splices one edit into JSON, with new values in the file's own spacing.</summary>
/// <param name="context">Where the splices go.</param>
/// <param name="oneLineEach">Whether the root is a list of lines, as in JSON Lines.</param>
internal sealed class JsonSplicer(EditContext context, bool oneLineEach)
{
    private readonly SourceText _source = context.Source;
    private readonly JsonSpacing _spacing = new(context, oneLineEach);

    public void EditRoot(Change change)
    {
        bool isSequence = oneLineEach || change.Old.IsDocuments;
        if (!isSequence && !change.Old.IsEmptyInput)
        {
            EditValue(change, mayBreakLines: true);
        }
        else if (!change.Old.Children.IsEmpty)
        {
            EditDocuments(change);
        }
        else if (isSequence)
        {
            AppendDocuments([.. change.New.Children]);
        }
        else
        {
            AppendDocuments([change.New]);
        }
    }

    private void AppendDocuments(Node[] documents)
    {
        string? indent = oneLineEach ? null : "";
        string newLine = _source.NewLine;
        string text = string.Concat(documents.Select(document => Spell(document, indent, newLine) + newLine));
        context.Insert(_source.Length, text);
    }

    private void EditDocuments(Change change)
    {
        LineLayout layout = new(context, JsonFormat.CommentStyle)
        {
            InlineGap = " ",
            Render = SpellDocument,
            EditInside = entry => EditValue(entry.Inner!, mayBreakLines: IsMultiLine(entry.Old!)),
        };
        layout.Apply(change);
    }

    // A new document takes several lines only if its neighbour does.
    private string SpellDocument(EntryChange entry, Placement place)
    {
        if (IsMultiLine(place.Neighbour!))
        {
            return Spell(entry.New!, place.Indent, place.NewLine);
        }

        return SpellOnOneLine(entry.New!);
    }

    private bool IsMultiLine(Node node) => _source.SpansLines(node.Span.Start, node.Span.End);

    private void EditValue(Change change, bool mayBreakLines)
    {
        if (change.Entries is null)
        {
            ReplaceValue(change.Old.Span, change.New, mayBreakLines);
            return;
        }

        // Only new entries need the file's spacing, and finding that may walk the whole document.
        bool grows = change.Entries.Any(entry => entry.Old is null);
        BracketLayout layout = new(context, JsonFormat.CommentStyle, change.Old)
        {
            Separator = grows ? _spacing.OneLine.Comma : ",",
            ExpandsBy = grows && mayBreakLines ? _spacing.IndentStep : null,
            Render = SpellEntry,
            EditInside = EditEntry,
        };
        layout.Apply(change);
    }

    private void ReplaceValue(SourceSpan old, Node value, bool mayBreakLines)
    {
        if (value is ScalarNode || !mayBreakLines)
        {
            context.Replace(old.Start, old.End, SpellOnOneLine(value));
            return;
        }

        string text = Spell(value, _source.IndentAt(old.Start), _source.NewLineAt(old.End));
        context.Replace(old.Start, old.End, text);
    }

    private void EditEntry(EntryChange entry)
    {
        int start = entry.Old!.Span.EntryStart;
        if (entry.OldKey is not null)
        {
            int keyEnd = _source.SkipQuoted(start, backslashEscapes: true);
            context.Replace(start, keyEnd, SpellOnOneLine(entry.Key!));
        }

        if (entry.Inner is not null)
        {
            EditValue(entry.Inner, mayBreakLines: _source.StartsLine(start));
        }
    }

    private string SpellEntry(EntryChange entry, Placement place)
    {
        string keyAndColon = "";
        if (entry.Key is not null)
        {
            keyAndColon = SpellOnOneLine(entry.Key) + _spacing.ColonBeside(place.Neighbour);
        }

        return keyAndColon + Spell(entry.New!, place.Indent, place.NewLine);
    }

    private string SpellOnOneLine(Node value) => Spell(value, indent: null, newLine: "");

    // A container takes several lines if it is given the indentation of its first.
    private string Spell(Node value, string? indent, string newLine) =>
        StrictJson.Spell(value, StyleFor(value, indent, newLine), context.Writing);

    private JsonStyle StyleFor(Node value, string? indent, string newLine)
    {
        // A scalar has no spacing, so the file's need not be found.
        if (value is ScalarNode)
        {
            return JsonWriter.CompactStyleOf(context.Writing.Options);
        }

        if (indent is null)
        {
            return _spacing.OneLine;
        }

        return _spacing.OneLine with { Indent = _spacing.IndentStep, NewLine = newLine + indent };
    }
}

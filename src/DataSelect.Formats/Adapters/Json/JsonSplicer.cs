namespace DataSelect.Formats;

/// <summary>Splices changes into one text of JSON.</summary>
internal sealed class JsonSplicer
{
    private readonly EditContext _context;
    private readonly bool _oneLineEach;
    private readonly SourceText _source;
    private readonly JsonTokens _tokens;
    private readonly JsonSpeller _speller;
    private readonly JsonTransplanter _transplanter;

    /// <param name="context">Where the splices go.</param>
    /// <param name="oneLineEach">Whether the root is a list of lines, as in JSON Lines.</param>
    /// <param name="transplanter">Has the text of the containers that come from elsewhere.</param>
    public JsonSplicer(EditContext context, bool oneLineEach, JsonTransplanter transplanter)
    {
        _context = context;
        _oneLineEach = oneLineEach;
        _transplanter = transplanter;
        _source = context.Source;
        _tokens = new JsonTokens(context.Writing);
        Spacing = new JsonSpacing(context, oneLineEach);
        _speller = new JsonSpeller(Spacing, _tokens, (value, line) => transplanter.Bring(value, line, Spacing));
    }

    public JsonSpacing Spacing { get; }

    public void EditRoot(Change change)
    {
        bool isSequence = _oneLineEach || change.Old.IsDocuments;
        if (!isSequence && !change.Old.IsEmptyInput)
        {
            bool mayBreakLines = change.Old.Children.IsEmpty || IsMultiLine(change.Old);
            EditValue(change, mayBreakLines, siblings: null);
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

    /// <param name="change">A change of a container's entries.</param>
    /// <param name="mayBreakLines">Whether an empty container opens over several lines.</param>
    /// <param name="model">A container on one line, whose padding an empty one copies.</param>
    public void EditEntries(Change change, bool mayBreakLines, Node? model = null)
    {
        // Only new entries need the file's spacing, and finding that may walk the whole document.
        bool grows = change.Entries!.Any(entry => entry.Old is null);
        bool fillsLine = change.Old.Children.IsEmpty && !mayBreakLines;
        JsonLook look = new(change.Old);
        BracketLayout layout = new(_context, JsonFormat.CommentStyle, change.Old)
        {
            Separator = grows ? Spacing.CommaLike(model) : ",",
            ExpandsBy = grows && mayBreakLines ? Spacing.IndentStep : null,
            Padding = fillsLine ? Spacing.PaddingLike(model, change.Old.Kind) : "",
            Render = (entry, place) => SpellEntry(entry, place, look),
            EditInside = entry => EditEntry(entry, look),
        };
        layout.Apply(change);
    }

    // An empty container stays on its line if its siblings are on theirs, and it gets no more than would fit.
    private static Node? FindOneLineModel(Node filled, JsonLook? siblings)
    {
        if (siblings?.ModelFor(filled, closest: null) is not { } model || !siblings.IsOneLine(model))
        {
            return null;
        }

        return JsonSpeller.IsShortAndFlat(filled) ? model : null;
    }

    private void AppendDocuments(Node[] documents)
    {
        string newLine = _source.NewLine;
        LineBreak? line = _oneLineEach ? null : new LineBreak(newLine, Indent: "");
        _context.Insert(_source.Length, string.Concat(documents.Select(each => _speller.Spell(each, line) + newLine)));
    }

    private void EditDocuments(Change change)
    {
        JsonLook look = new(change.Old);
        LineLayout layout = new(_context, JsonFormat.CommentStyle)
        {
            InlineGap = " ",
            Render = (entry, place) => SpellDocument(entry.New!, place, look),
            EditInside = entry => EditValue(entry.Inner!, mayBreakLines: IsMultiLine(entry.Old!), look),
        };
        layout.Apply(change);
    }

    // A new document takes several lines only if its neighbour does.
    private string SpellDocument(Node document, Placement place, JsonLook look)
    {
        LineBreak? line = null;
        if (place.Indent is not null && !look.IsOneLine(place.Neighbour!))
        {
            line = new LineBreak(place.NewLine, place.Indent);
        }

        return _speller.Spell(document, line, look, place.Neighbour);
    }

    private bool IsMultiLine(Node node) => _source.SpansLines(node.Span.Start, node.Span.End);

    private void EditValue(Change change, bool mayBreakLines, JsonLook? siblings)
    {
        if (change.Entries is null)
        {
            ReplaceValue(change.Old, change.New, mayBreakLines, siblings);
        }
        else if (BringWhole(change, mayBreakLines) is { } text)
        {
            _context.Replace(change.Old.Span.Start, change.Old.Span.End, text);
        }
        else if (change.Old.Children.IsEmpty && FindOneLineModel(change.New, siblings) is { } model)
        {
            EditEntries(change, mayBreakLines: false, model);
        }
        else
        {
            EditEntries(change, mayBreakLines);
        }
    }

    // A container from elsewhere brings its text if the old one has none to keep: no entry, and no comment.
    private string? BringWhole(Change change, bool mayBreakLines)
    {
        SourceSpan old = change.Old.Span;
        if (change.New.Span == old || change.Entries!.Any(entry => entry.Old is not null))
        {
            return null;
        }

        if (JsonComments.HasComments(new SourceText(_source.Memory[old.Start..old.End])))
        {
            return null;
        }

        return _transplanter.Bring(change.New, LineOf(old, mayBreakLines), Spacing);
    }

    private void ReplaceValue(Node old, Node value, bool mayBreakLines, JsonLook? siblings)
    {
        SourceSpan span = old.Span;
        if (value is ScalarNode)
        {
            _context.Replace(span.Start, span.End, _tokens.Value(value, old));
            return;
        }

        _context.Replace(span.Start, span.End, _speller.Spell(value, LineOf(span, mayBreakLines), siblings));
    }

    private LineBreak? LineOf(SourceSpan old, bool mayBreakLines) =>
        mayBreakLines ? new LineBreak(_source.NewLineAt(old.End), _source.IndentAt(old.Start)) : null;

    private void EditEntry(EntryChange entry, JsonLook siblings)
    {
        int start = entry.Old!.Span.EntryStart;
        if (entry.OldKey is not null)
        {
            int keyEnd = _source.SkipQuoted(start, backslashEscapes: true);
            _context.Replace(start, keyEnd, _tokens.Key(entry.Key!, entry.New!));
        }

        if (entry.Inner is not null)
        {
            EditValue(entry.Inner, mayBreakLines: _source.StartsLine(start), siblings);
        }
    }

    private string SpellEntry(EntryChange entry, Placement place, JsonLook siblings)
    {
        LineBreak? line = LineOf(place, siblings);
        if (entry.Key is null)
        {
            return _speller.Spell(entry.New!, line, siblings, closest: place.Neighbour);
        }

        string key = _tokens.Key(entry.Key, entry.New!);
        return key + Spacing.ColonBeside(place.Neighbour) + _speller.Spell(entry.New!, line, siblings);
    }

    // Items that hug their brackets, as in "[{ … }, { … }]", share a line and yet take several.
    private LineBreak? LineOf(Placement place, JsonLook siblings)
    {
        if (place.Indent is not null)
        {
            return new LineBreak(place.NewLine, place.Indent);
        }

        if (place.Neighbour is { } neighbour && !siblings.IsOneLine(neighbour))
        {
            return new LineBreak(place.NewLine, _source.IndentAt(neighbour.Span.End - 1));
        }

        return null;
    }
}

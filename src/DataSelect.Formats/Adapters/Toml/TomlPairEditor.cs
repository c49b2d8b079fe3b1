namespace DataSelect.Formats;

/// <summary>Splices edits into <c>key = value</c> pairs, and into their arrays and inline tables.</summary>
/// <remarks>The key of each entry that it is given is spelled already, and may be dotted.</remarks>
internal sealed class TomlPairEditor(EditContext context, TomlSections sections, TomlTransplants transplants)
{
    private readonly SourceText _source = context.Source;
    private readonly SignSyntax _signs = new(CommentStyle.Hash, TomlStyle.LineOf, entry => entry.Key!);
    private readonly Dictionary<Node, TomlValueWriter> _writers = [];

    /// <summary>Carries out the plan for a table that has lines.</summary>
    public void EditLines(EntryPlan plan, Node table, CommentCarrier comments)
    {
        Alignment alignment = new(context, plan, _signs);
        LineLayout layout = new(context, CommentStyle.Hash)
        {
            Render = SpellLine,
            EditInside = entry => EditEntry(entry, table),
            FitMoved = alignment.Repad,
        };
        layout.Apply(plan);
        alignment.RepadTheRest();

        string SpellLine(EntryChange entry, Placement place) =>
            comments.AroundUnindented(entry.Key!, SpellPair(entry, place, table, alignment), place.Indent ?? "");
    }

    /// <summary>Edits an array or an inline table.</summary>
    public void EditInline(Change change)
    {
        Node container = change.Old;
        if (container is ListNode)
        {
            BracketLayout items = new(context, CommentStyle.Hash, container)
            {
                Render = (entry, place) => SpellValue(entry.New!, place, container),
                EditInside = entry => EditEntry(entry, container),
            };
            items.Apply(change);
            return;
        }

        // An inline table can have dotted keys too.
        EntryPlan plan = TomlTableChanges.Sort(change, context, sections, prefersHeaders: false).PlanLines();
        Alignment alignment = new(context, plan, _signs);
        BracketLayout pairs = new(context, CommentStyle.Hash, container)
        {
            Padding = " ",
            Render = (entry, place) => SpellPair(entry, place, container, alignment),
            EditInside = entry => EditEntry(entry, container),
            FitMoved = alignment.Repad,
        };
        pairs.Apply(plan);
        alignment.RepadTheRest();
    }

    private TomlValueWriter WriterFor(Node container)
    {
        if (!_writers.TryGetValue(container, out TomlValueWriter? writer))
        {
            writer = transplants.Writer(TomlStyle.Of(container));
            _writers[container] = writer;
        }

        return writer;
    }

    private string SpellPair(EntryChange entry, Placement place, Node table, Alignment alignment)
    {
        string separator = place.Neighbour is null ? TomlStyle.Usual.Separator : TomlStyle.SeparatorOf(place.Neighbour);
        return entry.Key + alignment.Separator(entry, separator) + SpellValue(entry.New!, place, table);
    }

    private string SpellValue(Node value, Placement place, Node container)
    {
        // Only strings and containers follow the style of their neighbours, which is costly to work out.
        if (value is ScalarNode { Kind: not NodeKind.String, SourceForm: null })
        {
            return transplants.Writer(TomlStyle.Usual).Inline(value);
        }

        if (place.Indent is { } indent)
        {
            return WriterFor(container).LikeNeighbours(value, new LineBreak(place.NewLine, indent));
        }

        // Only a value with text of its own can have further lines, and they go by the line that it shares.
        return WriterFor(container).Inline(value, new LineBreak(place.NewLine, _source.IndentAt(place.Offset)));
    }

    private void EditEntry(EntryChange entry, Node container)
    {
        Node old = entry.Old!;
        if (entry.OldKey is not null)
        {
            context.Replace(old.Span.EntryStart, TomlStyle.KeyEnd(old), entry.Key!);
        }

        if (entry.Inner is not { } inner)
        {
            return;
        }

        if (inner.Entries is null)
        {
            context.Replace(old.Span.Start, old.Span.End, SpellInPlaceOf(old, entry.New!, container));
        }
        else if (WholeText(inner) is { } text)
        {
            context.Replace(old.Span.Start, old.Span.End, text);
        }
        else
        {
            EditInline(inner);
        }
    }

    private string? WholeText(Change change) =>
        Replacement.IsWhole(change, CommentStyle.Hash) ? transplants.Value(change.New, LineOf(change.Old)) : null;

    private string SpellInPlaceOf(Node old, Node value, Node container)
    {
        if (value is not ScalarNode scalar || value.SourceForm is not null)
        {
            return WriterFor(container).Inline(value, LineOf(old));
        }

        if (scalar.Kind != NodeKind.String)
        {
            return transplants.Writer(TomlStyle.Usual).Inline(scalar);
        }

        if (old.Kind == NodeKind.String)
        {
            string fresh = TomlSpelling.StringLike(scalar.Text, old.Span, _source.NewLineAt(old.Span.End));
            return KeptSpelling.Of(old, scalar, fresh, new TomlStringSyntax()) ?? fresh;
        }

        return WriterFor(container).Inline(scalar);
    }

    private LineBreak LineOf(Node old) => new(_source.NewLineAt(old.Span.End), _source.IndentAt(old.Span.Start));
}

namespace DataSelect.Formats;

/// <summary>Splices edits into <c>key = value</c> pairs, and into their arrays and inline tables.</summary>
/// <remarks>The key of each entry that it is given is spelled already, and may be dotted.</remarks>
internal sealed class TomlPairEditor(EditContext context, TomlSections sections)
{
    private readonly SourceText _source = context.Source;
    private readonly TomlWriter _writer = new(context.Writing, new TextOutput(), newLine: "\n");

    /// <summary>Carries out the plan for a table that has lines.</summary>
    public void EditLines(EntryPlan plan)
    {
        LineLayout layout = new(context, CommentStyle.Hash) { Render = SpellPair, EditInside = EditPair };
        layout.Apply(plan);
    }

    /// <summary>The new lines in the plan for a table that has none yet.</summary>
    public string SpellFirstLines(EntryPlan plan)
    {
        IReadOnlyList<EntryChange> added = plan.InsertedFirst;
        return string.Concat(added.Select(entry => SpellPair(entry, place: default) + _source.NewLine));
    }

    // The item of an array has no key, and is only its value.
    private string SpellPair(EntryChange entry, Placement place)
    {
        if (entry.Key is null)
        {
            return _writer.Inline(entry.New!);
        }

        bool omitsSpaces = place.Neighbour is { } neighbour && HasBareEqualsSign(neighbour);
        string equals = omitsSpaces ? "=" : " = ";
        return entry.Key + equals + _writer.Inline(entry.New!);
    }

    private bool HasBareEqualsSign(Node pair) => _source.Slice(KeyEnd(pair), pair.Span.Start) == "=";

    private int KeyEnd(Node pair) => TomlText.SkipDottedKey(_source, pair.Span.EntryStart);

    private void EditPair(EntryChange entry)
    {
        Node old = entry.Old!;
        if (entry.OldKey is not null)
        {
            context.Replace(old.Span.EntryStart, KeyEnd(old), entry.Key!);
        }

        if (entry.Inner is { Entries: not null } inner)
        {
            EditInline(inner);
        }
        else if (entry.Inner is not null)
        {
            context.Replace(old.Span.Start, old.Span.End, SpellInPlaceOf(old, entry.New!));
        }
    }

    private string SpellInPlaceOf(Node old, Node value)
    {
        if (old.Kind == NodeKind.String && value is ScalarNode { Kind: NodeKind.String } scalar)
        {
            return TomlSpelling.StringLike(scalar.Text, old.Span, _source.NewLineAt(old.Span.End));
        }

        return _writer.Inline(value);
    }

    private void EditInline(Change change)
    {
        BracketLayout layout = new(context, CommentStyle.Hash, change.Old)
        {
            Padding = change.Old is MapNode ? " " : "",
            Render = SpellPair,
            EditInside = EditPair,
        };
        if (change.Old is ListNode)
        {
            layout.Apply(change);
            return;
        }

        // An inline table can have dotted keys too.
        TomlTableChanges changes = TomlTableChanges.Sort(change, context, sections, prefersHeaders: false);
        layout.Apply(changes.PlanLines());
    }
}

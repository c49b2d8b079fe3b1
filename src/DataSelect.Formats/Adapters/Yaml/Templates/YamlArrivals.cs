namespace DataSelect.Formats;

/// <summary>A value of the edited text that comes to a new place in it.</summary>
/// <param name="Value">The value, with the span of its old place.</param>
/// <param name="Entry">What is written at the new place: the value itself, or a new collection around it.</param>
/// <param name="Offset">The new place, or for a new entry the end of its collection.</param>
internal readonly record struct YamlArrival(Node Value, Node Entry, int Offset);

/// <summary>Finds what an edit of a template copies, and what it moves: that which also leaves its old place.</summary>
internal sealed class YamlArrivals
{
    private readonly EditContext _context;
    private readonly YamlTemplate _template;
    private readonly List<YamlArrival> _all = [];
    private readonly HashSet<SourceSpan> _gone = [];
    private readonly HashSet<SourceSpan> _repeated = [];

    public YamlArrivals(EditContext context, YamlTemplate template, Change change)
    {
        _context = context;
        _template = template;
        Compare(change.Old, change.New, change);
    }

    public IReadOnlyList<YamlArrival> All => _all;

    /// <summary>The offset whose branch a value stands in.</summary>
    public static int PlaceOf(Node value) => value.Is(YamlStyle.Root) ? value.Span.Start : value.Span.EntryStart;

    public bool IsFromHere(Node value) => value.Span.Source == _template.Source && !value.IsDocuments;

    public bool IsGone(Node value) => _gone.Contains(value.Span);

    /// <summary>Whether a value goes with its key, which another branch has too.</summary>
    public bool IsRepeated(Node value) => _repeated.Contains(value.Span);

    private void Compare(Node old, Node value, Change? change)
    {
        Limits.EnsureStack();
        bool stays = value.Span == old.Span;
        if (stays && change?.Entries is null)
        {
            return;
        }

        if (change?.Entries is null || (!stays && IsFromHere(value) && _context.IsUnchanged(value)))
        {
            Leave(old);
            Arrive(value, value, PlaceOf(old));
            return;
        }

        // An edited collection from elsewhere may have taken in the entries of the old one.
        if (!stays && IsFromHere(value))
        {
            _all.Add(new YamlArrival(value, value, PlaceOf(old)));
        }

        CompareEntries(change);
    }

    private void CompareEntries(Change change)
    {
        foreach (EntryChange entry in change.Entries!)
        {
            if (entry.Old is null)
            {
                Arrive(entry.New!, entry.New!, change.Old.Span.End);
            }
            else
            {
                Compare(entry.Old, entry.New!, entry.Inner);
            }
        }

        HashSet<string?> repeatedKeys = [.. _context.HiddenEntries(change.Old).Select(entry => entry.Key)];
        foreach (EntryChange entry in change.Removed)
        {
            Leave(entry.Old!);
            if (repeatedKeys.Contains(entry.Key))
            {
                _repeated.Add(entry.Old!.Span);
            }
        }
    }

    private void Arrive(Node value, Node entry, int offset)
    {
        Limits.EnsureStack();
        if (IsFromHere(value))
        {
            _all.Add(new YamlArrival(value, entry, offset));
            if (_context.IsUnchanged(value))
            {
                return;
            }
        }

        foreach (Node child in value.Children)
        {
            Arrive(child, entry, offset);
        }
    }

    // What an alias or a merge key shows is written elsewhere, and stays there.
    private void Leave(Node old)
    {
        if (old.IsMerged)
        {
            return;
        }

        _gone.Add(old.Span);
        if (old.IsAlias)
        {
            return;
        }

        Limits.EnsureStack();
        foreach (Node child in old.Children)
        {
            Leave(child);
        }
    }
}

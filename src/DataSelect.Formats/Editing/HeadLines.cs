namespace DataSelect.Formats;

/// <summary>The comment lines directly above the entries of one container.</summary>
/// <param name="context">Where the splices go.</param>
/// <param name="comments">How the comments are spelled.</param>
/// <param name="plan">The container's entries.</param>
/// <param name="floor">Where the first entry's comments may start at the earliest.</param>
/// <param name="floorAfter">Where the comments of the entry after a given one may start at the earliest.</param>
internal sealed class HeadLines(
    EditContext context,
    CommentStyle comments,
    EntryPlan plan,
    int floor,
    Func<Node, int> floorAfter)
{
    private readonly SourceText _source = context.Source;

    /// <summary>Where the first entry's own lines start: at its comments, unless those are the file's.</summary>
    public int TopOfFirst() => OwnHeadOf(0, others: Enumerable.Range(1, plan.Count - 1)).Start;

    /// <summary>Where the lines of an entry other than the first start, with its comments.</summary>
    public int TopOf(int slot) => HeadOf(slot).Start;

    /// <summary>Moves the comment lines above each moved entry along with it, if each has a place for them.</summary>
    /// <param name="hangingIndent">The indentation below a first entry that hangs on a dash, if it does.</param>
    public void MoveAlong(string? hangingIndent = null)
    {
        int[] slots = [.. Enumerable.Range(0, plan.Count).Where(slot => plan.MovedInto(slot) is not null)];
        if (!slots.All(slot => StartsLine(slot) || (slot == 0 && hangingIndent is not null)))
        {
            return;
        }

        Dictionary<Node, Head> heads = slots.ToDictionary(plan.Written, slot => OwnHeadOf(slot, slots.Skip(1)));
        foreach (int slot in slots)
        {
            Head replaced = heads[plan.Written(slot)];
            Head moved = heads[plan.MovedInto(slot)!];
            string text = _source.Slice(moved.Start, moved.End);
            if (!StartsLine(slot) && text.Length > 0)
            {
                text = text.TrimStart(' ') + hangingIndent;
            }

            context.Replace(replaced.Start, replaced.End, text);
        }
    }

    private bool StartsLine(int slot) => _source.StartsLine(plan.Written(slot).Span.EntryStart);

    private Head OwnHeadOf(int slot, IEnumerable<int> others)
    {
        Head head = HeadOf(slot);
        if (head.Start > 0 || head.IsEmpty)
        {
            return head;
        }

        bool mayBeOwn = SinglesOutFirst() || others.Any(other => !HeadOf(other).IsEmpty);
        if (FileComment.IsAboutFile(_source.Slice(head.Start, head.End), mayBeOwn))
        {
            return head with { Start = head.End };
        }

        return head;
    }

    // An edit that renames the first entry, or asks for a new key before it, is about that entry and not the order.
    private bool SinglesOutFirst()
    {
        if (plan.InsertedFirst.Any(IsAskedBefore))
        {
            return true;
        }

        if (plan.Occupant(0) is { OldKey: not null } renamed && IsAskedBefore(renamed))
        {
            return true;
        }

        Node first = plan.Written(0);
        return Enumerable.Range(1, plan.Count - 1)
            .Any(slot => plan.Occupant(slot) is { OldKey: not null } entry && entry.Old == first);
    }

    private bool IsAskedBefore(EntryChange entry) => context.PlaceAskedFor(entry.New!) is { IsAfter: false };

    private Head HeadOf(int slot)
    {
        int start = plan.Written(slot).Span.EntryStart;
        if (!StartsLine(slot))
        {
            return new Head(start, start);
        }

        int earliest = slot == 0 ? floor : floorAfter(plan.Written(slot - 1));
        return new Head(comments.HeadStart(_source, start, earliest), _source.LineStart(start));
    }

    private readonly record struct Head(int Start, int End)
    {
        public bool IsEmpty => Start == End;
    }
}

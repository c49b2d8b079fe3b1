namespace DataSelect.Formats;

/// <summary>Entries that follow one another without a separator, normally each on its own lines.</summary>
internal sealed class LineLayout(EditContext context, CommentStyle comments) : EntryLayout(context, comments)
{
    /// <summary>Whether the first entry may hang on a YAML dash, and still count as having its own line.</summary>
    /// <example>
    /// <code>
    /// - name: a    # this entry hangs
    ///   port: 1
    /// </code>
    /// </example>
    public bool MayHang { get; init; }

    /// <summary>
    /// Whether the more deeply indented comments below an entry stay with it when it moves or gets a new neighbour.
    /// </summary>
    public bool PassesIndentedComments { get; init; }

    /// <summary>Whether leading spaces are layout to copy; in a table they belong to the first cell.</summary>
    public bool IsIndented { get; init; } = true;

    /// <summary>What stands between entries that share a line.</summary>
    public string InlineGap { get; init; } = "";

    public override void Apply(EntryPlan plan)
    {
        HeadLines heads = new(Context, Comments, plan, floor: 0, EndWithOwnLines);
        EntryGaps gaps = new(Context, Comments, plan)
        {
            OwnsLines = OwnsLines,
            AfterLine = AfterRemoval,
            AfterOwnLines = AfterOwnComments,
            IsSetApart = IsIndented ? IsSetApart : _ => true,
        };

        LineRemover remover = new(Context, this, plan);
        InsertFirst(plan, heads, gaps);
        for (int slot = 0; slot < plan.Count; slot++)
        {
            if (plan.Occupant(slot) is { } entry)
            {
                Fill(plan.Written(slot), entry);
                InsertAfter(plan, slot, heads, gaps);
            }
            else if (plan.IsDeleted(slot))
            {
                remover.Remove(slot);
            }
        }

        gaps.CloseUp();
        new GapShift(Context, Comments, plan, slot => MovableGapAbove(plan, slot, heads)).Apply();

        // When a hanging entry goes, the comment below it has already moved up to the dash.
        if (plan.Count > 0 && !LosesHangingEntry(plan))
        {
            heads.MoveAlong(hangingIndent: MayHang ? IndentOf(plan.Written(0)) : null);
        }
    }

    public bool OwnsLines(Node entry) => (MayHang || StartsLine(entry)) && Comments.EndsLine(Source, EndOf(entry));

    /// <summary>Where the line starts that follows a removed entry and the comments that go along with it.</summary>
    public int AfterRemoval(Node entry) => Math.Max(AfterLine(entry), Source.NextLine(Context.RemovalEnd(entry)));

    /// <summary>Where the line after an entry starts, past the more deeply indented comments below it.</summary>
    public int AfterOwnComments(Node entry)
    {
        int line = AfterLine(entry);
        while (PassesIndentedComments && IsDeeperComment(line, entry))
        {
            line = Source.NextLine(line);
        }

        bool isEmptyCollection = entry is not ScalarNode && entry.Children.IsEmpty;
        return PassesIndentedComments && isEmptyCollection ? AfterExample(line, entry) : line;
    }

    // Comments that close a paragraph below "tls: []" show how to fill it, even in the column of the key.
    private int AfterExample(int firstLine, Node entry)
    {
        int column = IndentOf(entry).Length;
        int line = firstLine;
        while (Comments.IsCommentLine(Source, line) && Source.SkipSpaces(line) - line >= column)
        {
            line = Source.NextLine(line);
        }

        bool closesParagraph = Source.IsBlankLine(line) || Source.SkipSpaces(line) - line < column;
        return closesParagraph ? line : firstLine;
    }

    private Range? MovableGapAbove(EntryPlan plan, int slot, HeadLines heads)
    {
        Node upper = plan.Written(slot - 1);
        Node lower = plan.Written(slot);
        if (!OwnsLines(upper) || !OwnsLines(lower))
        {
            return null;
        }

        if (TakesInBlankLines(plan.Occupant(slot - 1)!.Value) || TakesInBlankLines(plan.Occupant(slot)!.Value))
        {
            return null;
        }

        return AfterOwnComments(upper)..heads.TopOf(slot);
    }

    private bool IsDeeperComment(int line, Node entry)
    {
        if (!Comments.IsCommentLine(Source, line))
        {
            return false;
        }

        int indentWidth = Source.SkipSpaces(line) - line;
        return indentWidth > IndentOf(entry).Length;
    }

    private bool StartsLine(Node entry) => Source.StartsLine(entry.Span.EntryStart);

    private bool LosesHangingEntry(EntryPlan plan) => plan.IsEmptied(0) && !StartsLine(plan.Written(0));

    private int AfterLine(Node entry) => Source.NextLine(EndWithComments(entry));

    private int EndWithComments(Node entry) => Comments.SkipLineTrivia(Source, EndOf(entry));

    private int EndWithOwnLines(Node entry) => OwnsLines(entry) ? AfterOwnComments(entry) : EndOf(entry);

    private string IndentOf(Node entry)
    {
        if (!IsIndented)
        {
            return "";
        }

        if (StartsLine(entry))
        {
            return Source.IndentAt(entry.Span.EntryStart);
        }

        // The neighbours of a hanging entry line up below it.
        return new string(' ', Source.Column(entry.Span.EntryStart));
    }

    private void Fill(Node written, EntryChange entry)
    {
        if (entry.Old == written)
        {
            Edit(entry);
        }
        else if (OwnsLines(written) && OwnsLines(entry.Old!))
        {
            Move(entry, written, AfterOwnComments);
        }
        else
        {
            Move(entry, written, EndOf);
        }
    }

    private void InsertFirst(EntryPlan plan, HeadLines heads, EntryGaps gaps)
    {
        if (plan.InsertedFirst.Count == 0)
        {
            return;
        }

        if (OwnsLines(plan.Written(0)))
        {
            InsertFirstLines(plan, heads, gaps);
        }
        else
        {
            InsertFirstOnSharedLine(plan);
        }
    }

    private void InsertFirstLines(EntryPlan plan, HeadLines heads, EntryGaps gaps)
    {
        Node first = plan.Written(0);
        int start = first.Span.EntryStart;
        int followingText = plan.ReplacesFirst ? AfterLine(first) : start;
        Placement place = OnOwnLine(first, IndentOf(first), followingText);
        bool isSpaced = gaps.IsSpacedAtStart();
        if (plan.ReplacesFirst)
        {
            DeleteLeavingComments(first);
            string lines = LinesAt(place, isSpaced, gaps).Spell(plan.InsertedFirst);
            Context.Replace(start, EndWithComments(first), lines);
            return;
        }

        int top = StartsLine(first) ? heads.TopOfFirst() : start;

        // Directly below the file's comment, a blank line would stay when the new entry is deleted again.
        isSpaced &= !StartsLine(first) || Comments.HeadStart(Source, top, floor: 0) == top;
        string text = LinesAt(place, isSpaced, gaps).SpellAboveNeighbour(plan.InsertedFirst);
        Context.Insert(top, StartsLine(first) ? place.Indent + text : text + place.Indent);
    }

    private NewLines LinesAt(Placement place, bool isSpaced, EntryGaps gaps) => new(Render, place)
    {
        IsSpaced = isSpaced,
        WereSetApart = gaps.WereSetApart,
        HasKeepingBlocks = MayHang,
    };

    private bool TakesInBlankLines(EntryChange entry)
    {
        if (!MayHang)
        {
            return false;
        }

        Node old = entry.Old!;
        return KeptBlankLines.MayFollow(entry.New!)
            || KeptBlankLines.Follow(Source.Slice(old.Span.EntryStart, old.Span.End));
    }

    private void InsertFirstOnSharedLine(EntryPlan plan)
    {
        Node first = plan.Written(0);
        int start = first.Span.EntryStart;
        string text = RenderAll(plan.InsertedFirst, OnSharedLine(first, start), InlineGap);
        if (plan.ReplacesFirst)
        {
            Context.Replace(start, EndOf(first), text);
        }
        else
        {
            Context.Insert(start, text + InlineGap);
        }
    }

    private void InsertAfter(EntryPlan plan, int slot, HeadLines heads, EntryGaps gaps)
    {
        Node neighbour = plan.Written(slot);
        IReadOnlyList<EntryChange> entries = plan.InsertedAfter(slot);
        if (entries.Count == 0)
        {
            return;
        }

        if (!OwnsLines(neighbour))
        {
            int end = EndOf(neighbour);
            Context.Insert(end, InlineGap + RenderAll(entries, OnSharedLine(neighbour, end), InlineGap));
            return;
        }

        string indent = IndentOf(neighbour);
        int nextLine = gaps.JoinsGroupBelow(slot) ? heads.TopOf(slot + 1) : AfterOwnComments(neighbour);
        Placement place = OnOwnLine(neighbour, indent, nextLine);
        bool isSpaced = gaps.IsSpacedAfter(slot);
        bool opensGroup = isSpaced || gaps.BringsBlankLine(slot);
        string blankLine = opensGroup && !TakesInBlankLines(plan.Occupant(slot)!.Value) ? place.NewLine : "";
        string text = LinesAt(place, isSpaced, gaps).Spell(entries);
        Context.Insert(nextLine, blankLine + indent + text + place.NewLine);
    }
}

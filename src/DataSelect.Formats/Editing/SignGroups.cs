namespace DataSelect.Formats;

/// <summary>Divides the written entries of a container into the groups whose signs could line up.</summary>
internal sealed class SignGroups(SourceText source, EntryPlan plan, SignSyntax syntax)
{
    /// <summary>The group of each slot, or null for a slot that is in none.</summary>
    public SignGroup?[] Find()
    {
        SignGroup?[] groups = new SignGroup?[plan.Count];
        foreach (Run run in JoinAcrossComments(FindRuns()))
        {
            Array.Fill(groups, new SignGroup(run.Lines), run.First, run.Last - run.First + 1);
        }

        return groups;
    }

    /// <summary>Whether a written entry has brackets that close on a later line.</summary>
    public bool OpensLines(Node written) =>
        syntax.OpensLines?.Invoke(new EntryChange(Key: null, written, written)) ?? false;

    /// <summary>Whether there are several entries, and a blank line parts each from the next.</summary>
    public bool AreAllApart() => plan.Count > 1 && !Enumerable.Range(1, plan.Count - 1).Any(FollowsComments);

    private static bool IsTight(Run run) => run.Lines.Exists(line => !line.IsPadded);

    private List<Run> FindRuns()
    {
        List<Run> runs = [];
        for (int slot = 0; slot < plan.Count; slot++)
        {
            Node written = plan.Written(slot);
            bool opensLines = OpensLines(written);
            if (syntax.LineOf(written) is not { } line || (opensLines && !FoldsUp(slot)))
            {
                continue;
            }

            bool continuesRun = runs.Count > 0 && runs[^1].Last == slot - 1 && FollowsDirectly(slot);
            if (!continuesRun)
            {
                runs.Add(new Run(slot));
            }

            runs[^1].Last = slot;
            if (!opensLines)
            {
                runs[^1].Lines.Add(line);
            }
        }

        return runs;
    }

    private List<Run> JoinAcrossComments(List<Run> runs)
    {
        List<Run> joined = [];
        for (int i = 0; i < runs.Count; i++)
        {
            if (i > 0 && BelongTogether(runs[i - 1], runs[i]))
            {
                joined[^1].Last = runs[i].Last;
                joined[^1].Lines.AddRange(runs[i].Lines);
            }
            else
            {
                joined.Add(new Run(runs[i].First) { Last = runs[i].Last, Lines = [.. runs[i].Lines] });
            }
        }

        return joined;
    }

    // A formatter starts afresh below a comment, so there only blanks to spare show that the group goes on.
    private bool BelongTogether(Run above, Run below)
    {
        if (above.Last + 1 != below.First || !FollowsComments(below.First))
        {
            return false;
        }

        if (above.Lines is not [.., SignLine last] || below.Lines is not [SignLine first, ..])
        {
            return false;
        }

        bool mayBeChance = syntax.HasFormatter && IsTight(above) && IsTight(below);
        return last.SignColumn == first.SignColumn && !mayBeChance;
    }

    // Whether a value of several lines gives way to one that has a single line.
    private bool FoldsUp(int slot) =>
        plan.Occupant(slot) is { Inner: not null } entry && !syntax.OpensLines!(entry);

    private int LineBelow(int slot) => source.NextLine(plan.Written(slot).Span.End);

    private bool FollowsDirectly(int slot) =>
        source.SkipSpaces(LineBelow(slot - 1)) == plan.Written(slot).Span.EntryStart;

    // Whether nothing but comments, if anything, stands between an entry and the one before.
    private bool FollowsComments(int slot)
    {
        int floor = LineBelow(slot - 1);
        int start = plan.Written(slot).Span.EntryStart;
        return start < floor || syntax.Comments.HeadStart(source, start, floor) == floor;
    }

    private sealed class Run(int first)
    {
        public int First => first;

        public int Last { get; set; }

        public List<SignLine> Lines { get; init; } = [];
    }
}

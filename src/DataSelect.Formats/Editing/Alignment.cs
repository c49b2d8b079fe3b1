namespace DataSelect.Formats;

/// <summary>Keeps the <c>=</c> signs of a container lined up, in the groups of lines where they are.</summary>
/// <remarks>
/// A new or renamed key lines up with its group if it fits. The other lines follow only under
/// <see cref="WriteOptions.Align"/>.
/// <code>
/// name    = "app"
/// version = "1.0"
/// </code>
/// </remarks>
internal sealed class Alignment
{
    private readonly EditContext _context;
    private readonly EntryPlan _plan;
    private readonly SignSyntax _syntax;
    private readonly SignGroups _groups;
    private readonly Dictionary<EntryChange, string> _newPaddings = [];
    private readonly Dictionary<Node, string> _writtenPaddings = [];

    public Alignment(EditContext context, EntryPlan plan, SignSyntax syntax)
    {
        _context = context;
        _plan = plan;
        _syntax = syntax;
        _groups = new SignGroups(context.Source, plan, syntax);
        if (IsConcerned())
        {
            PlanPaddings();
        }
    }

    private bool OthersFollow => _context.Writing.Options.Align;

    /// <summary>The blanks that bring the signs after these keys into one column.</summary>
    public static string[] Paddings(IReadOnlyList<string> keys)
    {
        int[] widths = [.. keys.Select(key => SignLine.ColumnAfter(0, key))];
        int longest = widths.DefaultIfEmpty().Max();
        return [.. widths.Select(width => new string(' ', longest - width + 1))];
    }

    /// <summary>A written separator without the blanks that only bring its sign into a column.</summary>
    public static string WithoutPadding(string separator) =>
        separator.StartsWith("  ", StringComparison.Ordinal) ? " " + separator.TrimStart(' ', '\t') : separator;

    /// <summary>What stands between the key and the value of a new entry, given its neighbour's.</summary>
    public string Separator(EntryChange entry, string neighbours)
    {
        if (_newPaddings.TryGetValue(entry, out string? padding))
        {
            return padding + neighbours.TrimStart(' ', '\t');
        }

        return WithoutPadding(neighbours);
    }

    /// <summary>Splices the blanks of a written entry, if they change and that is still to do.</summary>
    public void Repad(EntryChange entry)
    {
        if (_writtenPaddings.Remove(entry.Old!, out string? padding) && _syntax.LineOf(entry.Old!) is { } line)
        {
            _context.Replace(line.KeyEnd, line.Sign, padding);
        }
    }

    /// <summary>The separator of a written entry with its new blanks, for an editor that splices it itself.</summary>
    public string TakeSeparator(Node written, string separator)
    {
        if (_writtenPaddings.Remove(written, out string? padding))
        {
            return padding + separator.TrimStart(' ', '\t');
        }

        return separator;
    }

    /// <summary>Splices the blanks of the entries that stay in their places. Call it after the layout.</summary>
    public void RepadTheRest()
    {
        for (int slot = 0; slot < _plan.Count && _writtenPaddings.Count > 0; slot++)
        {
            if (_plan.Occupant(slot) is { } entry && _plan.MovedInto(slot) is null)
            {
                Repad(entry);
            }
        }
    }

    // A look at the bytes is far cheaper than working out columns, and most containers have no padding.
    private bool MayBePadded()
    {
        for (int slot = 0; slot < _plan.Count; slot++)
        {
            SourceSpan span = _plan.Written(slot).Span;
            ReadOnlySpan<byte> key = _context.Source.Utf8[span.EntryStart..span.Start];
            if (key.Contains((byte)'\t') || key.IndexOf("  "u8) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsConcerned()
    {
        if (OthersFollow)
        {
            return true;
        }

        if (!_syntax.HasFormatter && !MayBePadded())
        {
            return false;
        }

        if (_plan.HasInserted)
        {
            return true;
        }

        return Enumerable.Range(0, _plan.Count).Any(slot => _plan.Occupant(slot) is { } entry && IsRewritten(entry));
    }

    // Such a line changes in any case, so it gets its padding without the option.
    private bool IsRewritten(EntryChange entry)
    {
        if (entry.Old is null || entry.OldKey is not null)
        {
            return true;
        }

        return entry.Inner is not null && OpensLines(entry) != _groups.OpensLines(entry.Old);
    }

    private bool OpensLines(EntryChange entry) => _syntax.OpensLines?.Invoke(entry) ?? false;

    private void PlanPaddings()
    {
        SignGroup?[] groups = _groups.Find();
        bool areApart = _groups.AreAllApart();
        SignGroup? group = groups.FirstOrDefault();
        List<EntryChange> lines = [.. _plan.InsertedFirst];
        for (int slot = 0; slot < _plan.Count; slot++)
        {
            if (groups[slot] != group || group is null || areApart)
            {
                PadGroup(lines, group, areApart);
                group = groups[slot];
                lines = [];
            }

            if (_plan.Occupant(slot) is { } entry)
            {
                lines.Add(entry);
            }

            lines.AddRange(_plan.InsertedAfter(slot));
        }

        PadGroup(lines, group, areApart);
    }

    private void PadGroup(List<EntryChange> lines, SignGroup? group, bool areApart)
    {
        if (group is null && !_syntax.HasFormatter)
        {
            return;
        }

        group ??= new SignGroup([]);
        List<EntryChange> run = [];
        foreach (EntryChange entry in lines)
        {
            bool hasSign = entry.Old is null || _syntax.LineOf(entry.Old) is not null;
            bool standsAlone = !hasSign || OpensLines(entry);
            if (standsAlone || (areApart && !group.IsPadded))
            {
                PadRun(run, group);
                run = [];
            }

            if (!standsAlone)
            {
                run.Add(entry);
            }
            else if (hasSign && IsRewritten(entry) && group.IsPadded)
            {
                SetPadding(entry, " ");
            }
        }

        PadRun(run, group);
    }

    private void PadRun(List<EntryChange> run, SignGroup group)
    {
        bool othersFollow = OthersFollow && group.LinesUp;
        bool isAligned = group.LinesUpWhereKeysFit || othersFollow || (_syntax.HasFormatter && group.LinesUp);
        if (!isAligned || run.Count == 0)
        {
            return;
        }

        int[] keyEnds = [.. run.Select(entry => KeyEndColumn(entry, group))];
        bool isColumnFree = othersFollow || run.TrueForAll(IsRewritten);
        int column = isColumnFree ? group.ColumnFor(keyEnds.Max()) : group.Column;
        for (int i = 0; i < run.Count; i++)
        {
            if (IsRewritten(run[i]) || (othersFollow && _syntax.LineOf(run[i].Old!)?.SignColumn != column))
            {
                SetPadding(run[i], group.Padding(keyEnds[i], column));
            }
        }
    }

    private int KeyEndColumn(EntryChange entry, SignGroup group)
    {
        if (entry.Old is null || _syntax.LineOf(entry.Old) is not { } line)
        {
            return SignLine.ColumnAfter(group.KeyColumn, _syntax.SpellKey(entry));
        }

        if (entry.OldKey is null)
        {
            return line.KeyEndColumn;
        }

        return SignLine.ColumnAfter(line.KeyColumn, _syntax.SpellKey(entry));
    }

    private void SetPadding(EntryChange entry, string padding)
    {
        if (entry.Old is null)
        {
            _newPaddings[entry] = padding;
        }
        else
        {
            _writtenPaddings[entry.Old] = padding;
        }
    }
}

namespace DataSelect.Formats;

/// <summary>
/// Tells which written block a wanted one continues: the one that its body was rebuilt from, or else the next one
/// that had its labels. No written block is continued twice.
/// </summary>
internal sealed class HclBlockMatcher
{
    private readonly List<HclBlock> _written;
    private readonly bool[] _isContinued;

    // For each wanted block, the written one that it was rebuilt from.
    private readonly int?[] _origins;

    // The written blocks that none was rebuilt from.
    private readonly Dictionary<string, Queue<int>> _spareByHeader = [];

    public HclBlockMatcher(List<HclBlock> written, List<HclBlock> wanted, Func<HclBlock, string> headerOf)
    {
        _written = written;
        _isContinued = new bool[written.Count];
        _origins = new int?[wanted.Count];
        FindOrigins(wanted, headerOf);
        QueueSpares(headerOf);
    }

    /// <summary>The index of the written block that a wanted one continues, or null when it is new.</summary>
    public int? Take(int wantedIndex, string header)
    {
        if (_origins[wantedIndex] is int origin)
        {
            return origin;
        }

        if (!_spareByHeader.TryGetValue(header, out Queue<int>? spares) || spares.Count == 0)
        {
            return null;
        }

        int spare = spares.Dequeue();
        _isContinued[spare] = true;
        return spare;
    }

    /// <summary>The written blocks that no wanted one has continued.</summary>
    public IEnumerable<HclBlock> Unmatched() => _written.Where((_, index) => !_isContinued[index]);

    // A rebuilt body has the span of the one that it came from.
    private void FindOrigins(List<HclBlock> wanted, Func<HclBlock, string> headerOf)
    {
        ILookup<SourceSpan, int> wantedBySpan = Enumerable.Range(0, wanted.Count).ToLookup(i => wanted[i].Body.Span);
        int previous = -1;
        for (int origin = 0; origin < _written.Count; origin++)
        {
            HclBlock written = _written[origin];
            int[] forms = [.. wantedBySpan[written.Body.Span]];
            if (forms.Length == 0)
            {
                continue;
            }

            // Of a block and its copies, the original is the one that needs the least change.
            forms = Prefer(forms, i => headerOf(wanted[i]) == headerOf(written));
            forms = Prefer(forms, i => wanted[i].Body == written.Body);
            previous = Prefer(forms, i => i > previous)[0];
            _origins[previous] = origin;
            _isContinued[origin] = true;
        }
    }

    private static int[] Prefer(int[] candidates, Predicate<int> isBetter)
    {
        if (candidates.Length == 1)
        {
            return candidates;
        }

        int[] better = Array.FindAll(candidates, isBetter);
        return better.Length > 0 ? better : candidates;
    }

    private void QueueSpares(Func<HclBlock, string> headerOf)
    {
        for (int i = 0; i < _written.Count; i++)
        {
            // Spelling a header also checks its name, so it is done for every block.
            string header = headerOf(_written[i]);
            if (!_isContinued[i])
            {
                _spareByHeader.TryAdd(header, new Queue<int>());
                _spareByHeader[header].Enqueue(i);
            }
        }
    }
}

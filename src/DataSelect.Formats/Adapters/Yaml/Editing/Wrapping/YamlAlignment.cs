using DiffPlex;
using DiffPlex.Chunkers;
using DiffPlex.Model;

namespace DataSelect.Formats;

/// <summary>Tells where the words, or the lines, of an old text are in a new one.</summary>
internal sealed class YamlAlignment
{
    // DiffPlex takes quadratic time when much differs.
    private const int MostCompared = 4000;

    private readonly string[] _old;
    private readonly string[] _new;
    private readonly int[] _places;

    public YamlAlignment(string[] old, string[] @new)
    {
        _old = old;
        _new = @new;
        _places = new int[old.Length];

        int oldAt = 0;
        int newAt = 0;
        foreach (DiffBlock block in FindDifferences())
        {
            Place(oldAt, block.DeleteStartA - oldAt, newAt, block.DeleteStartA - oldAt);
            Place(block.DeleteStartA, block.DeleteCountA, block.InsertStartB, block.InsertCountB);
            oldAt = block.DeleteStartA + block.DeleteCountA;
            newAt = block.InsertStartB + block.InsertCountB;
        }

        Place(oldAt, old.Length - oldAt, newAt, old.Length - oldAt);
    }

    public int KeptCount { get; private set; }

    /// <summary>The new index of an old piece, or of what has taken its place. It may be past the last.</summary>
    public int PlaceOf(int oldIndex) => _places[oldIndex];

    // The dot keeps an empty piece from being overlooked.
    private static string Join(string[] pieces, int start, int count) =>
        string.Join('\n', pieces.Skip(start).Take(count).Select(piece => piece + "."));

    private void Place(int oldStart, int oldCount, int newStart, int newCount)
    {
        for (int i = 0; i < oldCount; i++)
        {
            int place = newStart + Math.Min(i, newCount);
            _places[oldStart + i] = place;
            if (i < newCount && _old[oldStart + i] == _new[place])
            {
                KeptCount++;
            }
        }
    }

    private IEnumerable<DiffBlock> FindDifferences()
    {
        int start = _old.AsSpan().CommonPrefixLength(_new);
        int oldCount = _old.Length - start;
        int newCount = _new.Length - start;
        while (oldCount > 0 && newCount > 0 && _old[start + oldCount - 1] == _new[start + newCount - 1])
        {
            oldCount--;
            newCount--;
        }

        if (oldCount == 0 || newCount == 0 || oldCount + newCount > MostCompared)
        {
            return [new DiffBlock(start, oldCount, start, newCount)];
        }

        string before = Join(_old, start, oldCount);
        string after = Join(_new, start, newCount);
        DiffResult result = new Differ().CreateDiffs(before, after, false, false, new LineChunker());
        return result.DiffBlocks.Select(block => new DiffBlock(
            start + block.DeleteStartA, block.DeleteCountA, start + block.InsertStartB, block.InsertCountB));
    }
}

using System.Globalization;

namespace DataSelect.Patterns;

/// <summary>Code points beyond the basic plane, with both ends included. Each is a surrogate pair in UTF-16.</summary>
internal readonly record struct AstralRange(int First, int Last)
{
    public const int Lowest = 0x10000;
    public const int CategoryNameLength = 2;

    private const int Highest = 0x10FFFF;

    // A block is the code points that share their high surrogate.
    private const int BlockSize = 0x400;

    // The abbreviations, in the order of UnicodeCategory.
    private const string CategoryNames = "LuLlLtLmLoMnMcMeNdNlNoZsZlZpCcCfCsCoPcPdPsPePiPfPoSmScSkSoCn";

    public static AstralRange All => new(Lowest, Highest);

    /// <summary>The members of a general category such as <c>Lu</c>, or of a family such as <c>L</c>.</summary>
    public static List<AstralRange> OfCategory(string category)
    {
        List<AstralRange> ranges = [];
        for (int codePoint = Lowest; codePoint <= Highest; codePoint++)
        {
            if (!CategoryOf(codePoint).StartsWith(category))
            {
                continue;
            }

            bool extendsLastRange = ranges.Count > 0 && ranges[^1].Last == codePoint - 1;
            if (extendsLastRange)
            {
                ranges[^1] = ranges[^1] with { Last = codePoint };
            }
            else
            {
                ranges.Add(new AstralRange(codePoint, codePoint));
            }
        }

        return ranges;
    }

    /// <summary>What the ranges leave out. They may overlap, and come in any order.</summary>
    public static IEnumerable<AstralRange> Complement(List<AstralRange> ranges)
    {
        int firstUncovered = Lowest;
        foreach (AstralRange range in ranges.OrderBy(range => range.First))
        {
            if (range.First > firstUncovered)
            {
                yield return new AstralRange(firstUncovered, range.First - 1);
            }

            firstUncovered = Math.Max(firstUncovered, range.Last + 1);
        }

        if (firstUncovered <= Highest)
        {
            yield return new AstralRange(firstUncovered, Highest);
        }
    }

    /// <summary>The range as alternatives of a pattern, each of the form <c>|[highs][lows]</c>.</summary>
    public IEnumerable<string> Alternatives()
    {
        int start = First;
        while (start <= Last)
        {
            int end = EndOfAlternative(start);
            string from = char.ConvertFromUtf32(start);
            string to = char.ConvertFromUtf32(end);
            yield return $"|[{from[0]}-{to[0]}][{from[1]}-{to[1]}]";
            start = end + 1;
        }
    }

    private static ReadOnlySpan<char> CategoryOf(int codePoint)
    {
        int index = (int)CharUnicodeInfo.GetUnicodeCategory(codePoint);
        return CategoryNames.AsSpan(index * CategoryNameLength, CategoryNameLength);
    }

    private static int StartOfBlock(int codePoint) => codePoint - (codePoint % BlockSize);

    // One alternative covers either a run of whole blocks or a part of one block.
    private int EndOfAlternative(int start)
    {
        bool startsWholeBlocks = start == StartOfBlock(start) && Last - start >= BlockSize;
        if (startsWholeBlocks)
        {
            return StartOfBlock(Last + 1) - 1;
        }

        int endOfBlock = StartOfBlock(start) + BlockSize - 1;
        return Math.Min(Last, endOfBlock);
    }
}

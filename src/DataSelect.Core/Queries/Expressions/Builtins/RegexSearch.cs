using System.Text.RegularExpressions;
using DataSelect.Patterns;
using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>The matches of a pattern in one text, and their forms as values. Offsets count code points.</summary>
internal sealed class RegexSearch(string text, CodePointRegex regex, string flags)
{
    private const int NoOffset = -1;

    private static readonly MapKeys MatchShape = new(["offset", "length", "string", "captures"]);
    private static readonly MapKeys GroupShape = new(["offset", "length", "string", "name"]);

    // The index in the text that was converted last, and its offset in code points.
    private int _lastIndex;
    private int _lastOffset;

    public string Text => text;

    public bool HasMatch => SkipsEmptyMatches ? Matches.Any() : regex.IsMatch(text);

    public IEnumerable<Match> Matches
    {
        get
        {
            IEnumerable<Match> matches = regex.Matches(text);
            if (SkipsEmptyMatches)
            {
                matches = matches.Where(match => match.Length > 0);
            }

            return FindsEveryMatch ? matches : matches.Take(1);
        }
    }

    private bool SkipsEmptyMatches => flags.Contains('n', StringComparison.Ordinal);

    private bool FindsEveryMatch => flags.Contains('g', StringComparison.Ordinal);

    /// <summary>What <c>scan</c> gives: the texts of the groups, or that of the match if there are none.</summary>
    public static Node TextOrGroups(Match match)
    {
        // Group 0 is the match itself.
        if (match.Groups.Count == 1)
        {
            return match.Value;
        }

        return ListOf(match.Groups.Values.Skip(1).Select(TextOf));
    }

    /// <summary>What <c>capture</c> gives: the text of each named group.</summary>
    public MapNode NamedGroups(Match match) => MapNode.Create(NamedEntries(match));

    /// <summary>What <c>match</c> gives: the place and the text of the match, and of each group.</summary>
    public MapNode Describe(Match match)
    {
        Node[] captures = new Node[regex.GroupNames.Count];
        for (int i = 0; i < captures.Length; i++)
        {
            captures[i] = DescribeGroup(match.Groups[i + 1], GroupShape, lastField: regex.GroupNames[i]);
        }

        return DescribeGroup(match, MatchShape, lastField: new ListNode(captures));
    }

    private static Node TextOf(Group group) => group.Success ? group.Value : Node.Null;

    private static int CountCodePoints(ReadOnlySpan<char> text)
    {
        if (!CodePointText.HasPairs(text))
        {
            return text.Length;
        }

        int count = 0;
        foreach (char unit in text)
        {
            if (!char.IsLowSurrogate(unit))
            {
                count++;
            }
        }

        return count;
    }

    private IEnumerable<KeyValuePair<string, Node>> NamedEntries(Match match)
    {
        for (int i = 0; i < regex.GroupNames.Count; i++)
        {
            if (regex.GroupNames[i] is { } name)
            {
                yield return KeyValuePair.Create(name, TextOf(match.Groups[i + 1]));
            }
        }
    }

    private MapNode DescribeGroup(Group group, MapKeys shape, Node lastField)
    {
        int offset = group.Success ? OffsetOf(group.Index) : NoOffset;
        int length = CountCodePoints(group.ValueSpan);
        return new MapNode(shape, [Numeric(offset), Numeric(length), TextOf(group), lastField]);
    }

    // Matches come in order, so counting from the last one keeps the time linear.
    private int OffsetOf(int index)
    {
        if (index >= _lastIndex)
        {
            _lastOffset += CountCodePoints(text.AsSpan(_lastIndex..index));
        }
        else
        {
            _lastOffset -= CountCodePoints(text.AsSpan(index.._lastIndex));
        }

        _lastIndex = index;
        return _lastOffset;
    }
}

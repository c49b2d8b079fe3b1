using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>The actions of a template, and the plain YAML that is read in its place.</summary>
internal sealed partial class YamlTemplate
{
    private const int OutsideBlocks = -1;

    private readonly List<YamlAction> _actions;
    private readonly List<YamlAction> _joins;

    // For each action, the index of the one that starts the innermost branch after it.
    private readonly int[] _branches;

    /// <param name="source">The template.</param>
    /// <param name="masked">The text with a mask for each action.</param>
    /// <param name="actions">The actions, in order.</param>
    /// <param name="joins">The runs of lines that have one mask for all their actions.</param>
    public YamlTemplate(SourceText source, SourceText masked, List<YamlAction> actions, List<YamlAction> joins)
    {
        Source = source;
        Masked = masked;
        _actions = actions;
        _joins = joins;
        _branches = FindBranches(actions);
    }

    public SourceText Source { get; }

    public SourceText Masked { get; }

    /// <summary>The actions that start within a range.</summary>
    public List<YamlAction> Between(int start, int end) => YamlAction.Between(_actions, start, end);

    public bool HasActionIn(in SourceSpan span) =>
        YamlAction.FirstFrom(_actions, span.Start) < YamlAction.FirstFrom(_actions, span.End);

    /// <summary>The first action within a range that stands outside the YAML's structure, if any.</summary>
    public YamlAction? FirstLine(int start, int end)
    {
        for (int i = YamlAction.FirstFrom(_actions, start); i < _actions.Count && _actions[i].Start < end; i++)
        {
            if (_actions[i].IsLine)
            {
                return _actions[i];
            }
        }

        return null;
    }

    /// <summary>The action that starts the innermost branch around an offset, or null outside all blocks.</summary>
    public YamlAction? BranchAt(int offset)
    {
        int previous = YamlAction.FirstFrom(_actions, offset) - 1;
        if (previous < 0 || _branches[previous] == OutsideBlocks)
        {
            return null;
        }

        return _actions[_branches[previous]];
    }

    /// <summary>Whether a line ends in <c>-}}</c>, after which the engine would run two lines together.</summary>
    public bool TrimsWhatFollows(int lineEnd)
    {
        int trim = Source.SkipSpacesBack(lineEnd) - "-}}".Length;
        return Source.Has(trim, "-}}") || Source.Has(trim, "-%}") || Source.Has(trim, "-#}");
    }

    /// <summary>An action as the place of a message.</summary>
    public SourceSpan PlaceOf(YamlAction action) =>
        new(Source, action.Start, action.Start, Math.Min(action.End, Source.LineEnd(action.Start)));

    /// <summary>The value of the scalar at <paramref name="span"/>, with the actions in place of their masks.</summary>
    public string Restore(string value, in SourceSpan span)
    {
        if (!value.Contains(YamlMask.Filler, StringComparison.Ordinal))
        {
            return value;
        }

        int? blockIndent = null;
        if (((YamlStyle)span.Style & YamlStyle.Block) != 0)
        {
            blockIndent = IndentOfBlock(value, span);
        }

        StringBuilder restored = new();
        int copied = 0;
        foreach (YamlAction hidden in HiddenIn(span))
        {
            string mask = Masked.Slice(hidden.Start, hidden.End).TrimStart(' ');
            int found = value.IndexOf(mask, copied, StringComparison.Ordinal);
            if (found >= 0)
            {
                restored.Append(value, copied, found - copied).Append(TextOf(hidden, blockIndent));
                copied = found + mask.Length;
            }
        }

        return restored.Append(value, copied, value.Length - copied).ToString();
    }

    private static int[] FindBranches(List<YamlAction> actions)
    {
        int[] branches = new int[actions.Count];
        Stack<int> outer = new();
        int current = OutsideBlocks;
        for (int i = 0; i < actions.Count; i++)
        {
            if (actions[i].Opens)
            {
                outer.Push(current);
                current = i;
            }
            else if (actions[i].Role == YamlActionRole.Close && outer.Count > 0)
            {
                current = outer.Pop();
            }
            else if (actions[i].EndsBranch)
            {
                current = i;
            }

            branches[i] = current;
        }

        return branches;
    }

    private static string Outdent(string line, int indent)
    {
        int spaces = line.Length - line.TrimStart(' ').Length;
        return line[Math.Min(indent, spaces)..];
    }

    [GeneratedRegex(@"\r\n?|\n")]
    private static partial Regex LineEnd();

    // The first line of text is indented as far as the scalar, plus any spaces that the value keeps.
    private int IndentOfBlock(string value, in SourceSpan span)
    {
        ReadOnlySpan<char> firstLine = value.AsSpan().TrimStart('\n');
        int keptSpaces = firstLine.Length - firstLine.TrimStart(" \t").Length;
        int column = Masked.Column(Masked.SkipWhitespace(Masked.LineEnd(span.Start)));
        return Math.Max(0, column - keptSpaces);
    }

    private IEnumerable<YamlAction> HiddenIn(SourceSpan span)
    {
        // The header of a block scalar can have a comment, which is no part of the value.
        int start = span.Start;
        if (Masked[start] is '|' or '>')
        {
            start = Masked.LineEnd(start);
        }

        // A join starts with its indentation, and so before a scalar that starts with it.
        List<YamlAction> joins = YamlAction.Between(_joins, Masked.SkipSpacesBack(start), span.End);
        List<YamlAction> both = [.. joins, .. Between(start, span.End)];
        int covered = start;
        foreach (YamlAction hidden in both.OrderBy(each => each.Start))
        {
            if (hidden.End > covered)
            {
                covered = hidden.End;
                yield return hidden;
            }
        }
    }

    // Line ends are treated as in the text around them: a block scalar loses its indentation, and any other folds.
    private string TextOf(YamlAction hidden, int? blockIndent)
    {
        string[] lines = LineEnd().Split(Source.Slice(hidden.Start, hidden.End));
        if (blockIndent is not int indent)
        {
            return string.Join(' ', lines.Select(line => line.Trim(' ', '\t')));
        }

        return string.Join('\n', lines.Select(line => Outdent(line, indent)));
    }
}

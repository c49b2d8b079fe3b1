using System.Text;

namespace DataSelect.Formats;

/// <summary>Writes a string in another style. The comment on its line stays there.</summary>
internal sealed class YamlScalarStyler(YamlEntries entries)
{
    private readonly EditContext _context = entries.Context;
    private readonly SourceText _source = entries.Source;

    /// <param name="scalar">A scalar that is no alias.</param>
    /// <param name="style">A style that it does not have yet.</param>
    public void Set(ScalarNode scalar, ValueStyle style)
    {
        if (scalar.Kind != NodeKind.String || (style == ValueStyle.Flow && !scalar.IsBlockScalar))
        {
            return;
        }

        // The quotes around an action apply to what the template puts there, which is not known.
        if (entries.Layout.Template?.HasActionIn(scalar.Span) == true)
        {
            _context.Writing.Warn(scalar, "a value with a template's action keeps its style");
            return;
        }

        if (Spell(scalar, style) is { } text)
        {
            WarnOfOldReaders(scalar);
            Replace(scalar, text);
        }
    }

    private static bool IsIndented(string line) => line is [' ' or '\t', ..];

    // Folding takes one line end away between two lines of text, unless either is indented.
    private static string Unfolded(string text, bool foldsIndentedLines)
    {
        StringBuilder unfolded = new();
        bool followsText = false;
        foreach (string line in text.Split('\n'))
        {
            if (line.Length > 0)
            {
                bool isFolded = foldsIndentedLines || !IsIndented(line);
                unfolded.Append('\n', followsText && isFolded ? 1 : 0);
                followsText = isFolded;
            }

            unfolded.Append(line).Append('\n');
        }

        return unfolded.ToString(0, unfolded.Length - 1);
    }

    // Null when the scalar is best left as it is.
    private string? Spell(ScalarNode scalar, ValueStyle style) => style switch
    {
        ValueStyle.DoubleQuoted => YamlScalarText.DoubleQuoted(scalar.Text),
        ValueStyle.SingleQuoted => SingleQuoted(scalar),
        ValueStyle.Literal => Block(scalar, '|', scalar.Text),
        ValueStyle.Folded => Block(scalar, '>', Unfolded(scalar.Text, foldsIndentedLines: false)),
        ValueStyle.Flow => YamlScalarText.Inline(scalar, inFlow: false),
        _ => Plain(scalar),
    };

    private string? Plain(ScalarNode scalar)
    {
        string text = scalar.Text;
        bool inFlow = scalar.Is(YamlStyle.InFlow);
        if (text.Contains('\n', StringComparison.Ordinal))
        {
            // The ordinary form of several lines is a block.
            bool canBecomeBlock = !scalar.IsBlockScalar && !inFlow && YamlBlockText.CanHold(text);
            return canBecomeBlock ? Block(scalar, '|', text) : null;
        }

        string inline = YamlScalarText.Inline(text, inFlow);
        return inline == text || scalar.IsBlockScalar ? inline : null;
    }

    // Between quotes, an empty line stands for a line end, and blanks beside a line end are not read.
    private string SingleQuoted(ScalarNode scalar)
    {
        string text = scalar.Text;
        bool losesBlanks = text.Contains(" \n", StringComparison.Ordinal)
            || text.Contains("\n ", StringComparison.Ordinal);
        if (losesBlanks || !text.All(character => character == '\n' || YamlScalarText.IsPrintable(character)))
        {
            throw _context.Writing.CannotHold(scalar, "needs escapes, which single quotes do not have");
        }

        string quoted = $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
        if (!text.Contains('\n', StringComparison.Ordinal))
        {
            return quoted;
        }

        string lines = MultilineText.Spell(Unfolded(quoted, foldsIndentedLines: true), NewLineOf(scalar));
        return YamlColumns.Shift(lines, IndentBelow(scalar));
    }

    private string Block(ScalarNode scalar, char indicator, string lines)
    {
        if (scalar.Is(YamlStyle.InFlow))
        {
            throw _context.Writing.CannotHold(scalar, "stands between brackets, where it cannot be a block scalar");
        }

        if (!YamlBlockText.CanHold(lines))
        {
            throw _context.Writing.CannotHold(
                scalar,
                "cannot be a block scalar: it has no text, a line of only blanks, or a character to escape");
        }

        // The block must not take in the comments after it, nor blank lines if it keeps those.
        int end = scalar.Span.End;
        int indent = Math.Max(IndentBelow(scalar), entries.LeastBlockIndentAfter(end));
        if (lines.EndsWith("\n\n", StringComparison.Ordinal))
        {
            DeleteBlankLinesAfter(end);
        }

        int parentIndent = entries.IndentOf(scalar);
        string literal = YamlBlockText.Spell(lines, prefersFolded: false, parentIndent, indent, NewLineOf(scalar));
        return indicator + literal[1..];
    }

    private int IndentBelow(ScalarNode scalar)
    {
        int indent = entries.IndentOf(scalar);
        return indent + entries.StepInto(scalar.Kind, scalar.Is(YamlStyle.AfterDash));
    }

    private string NewLineOf(ScalarNode scalar) => _source.NewLineAt(scalar.Span.End);

    private void DeleteBlankLinesAfter(int offset)
    {
        int line = _source.NextLine(offset);
        while (line < _source.Length && _source.IsBlankLine(line))
        {
            _context.Delete(line, _source.NextLine(line));
            line = _source.NextLine(line);
        }
    }

    private void WarnOfOldReaders(ScalarNode scalar)
    {
        bool isPlain = YamlStyles.Instance.GetStyle(scalar) == ValueStyle.Plain;
        if (isPlain && YamlSchema.OldKindOf(scalar.Text) != NodeKind.String && entries.TagOn(scalar).Length == 0)
        {
            _context.Writing.Warn(scalar, $"{scalar.Text} becomes a string for readers of YAML 1.1 too");
        }
    }

    // The comment follows the header of a block, and the end of any other scalar.
    private void Replace(ScalarNode scalar, string text)
    {
        int start = scalar.Span.Start;
        int end = scalar.Span.End;
        int oldPlace = scalar.IsBlockScalar ? YamlText.BlockHeaderEnd(_source, start) : end;
        int newPlace = text[0] is '|' or '>' ? text.AsSpan().IndexOfAny('\r', '\n') : text.Length;

        // As in {"a":"b"}, where a plain scalar may not touch the colon, and in "a: !!str".
        bool needsSpace = _source[start - 1] == ':' || start == end;
        _context.Replace(start, oldPlace, (needsSpace ? " " : "") + text[..newPlace]);
        if (scalar.IsBlockScalar || newPlace < text.Length)
        {
            _context.Replace(_source.LineEnd(oldPlace), _source.LineEnd(end), text[newPlace..]);
        }
    }
}

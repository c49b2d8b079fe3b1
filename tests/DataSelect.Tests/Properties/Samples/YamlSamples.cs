namespace DataSelect.Tests;

internal sealed class YamlSamples(Random random) : BracketedSamples(random, commentMarker: "#")
{
    private readonly int _indentStep = random.Pick(2, 2, 4, 3);
    private readonly bool _listsAreFlushWithTheirKey = random.OneIn(2);

    public string Stream()
    {
        string text = MaybeCommentLine(4, "#");
        text += Maybe(4, "---\n");
        text += Block(depth: 3, indent: 0, isList: Random.OneIn(4));
        text += Maybe(6, () => "---\n" + Block(depth: 1, indent: 0, isList: false));

        // The line end after a block scalar is part of its value, so that case is in the table of edits instead.
        bool hasBlockScalar = text.AsSpan().ContainsAny('|', '>');
        return Finish(text, mayLackLineEnd: !hasBlockScalar);
    }

    private static string Spaces(int count) => new(' ', count);

    // A block that hangs starts on the line of its parent's dash, as in "- a: 1".
    private string Block(int depth, int indent, bool isList, bool hangs = false)
    {
        int count = Random.Next(1, 5);
        string text = "";
        for (int i = 0; i < count; i++)
        {
            bool startsOwnLine = i > 0 || !hangs;
            if (startsOwnLine)
            {
                text += LinesAbove(indent) + Spaces(indent);
            }

            text += isList ? "-" : Key();
            text += Value(depth, indent, afterDash: isList);
        }

        return text;
    }

    private string LinesAbove(int indent)
    {
        string margin = Spaces(indent);
        string blankLine = Maybe(6, "\n");
        string comment = Maybe(4, () => Random.Pick(margin, margin, "") + $"# {Note()}\n");
        return blankLine + comment;
    }

    private string Key() => Random.Pick(Name(), Name(), $"\"{Name()} x\"") + ":";

    private string Value(int depth, int indent, bool afterDash)
    {
        string deeper = Spaces(indent + _indentStep);
        bool isList = Random.OneIn(3);
        int choices = depth > 0 ? 12 : 7;
        return Random.Next(choices) switch
        {
            0 => EndOfLine(),
            1 => BlockScalar(deeper),
            2 => FlowValue(indent, deeper),
            3 when Random.OneIn(2) => ScalarOnTwoLines(deeper),
            < 7 => " " + Scalar() + EndOfLine(),
            _ => NestedBlock(depth - 1, indent, isList, afterDash),
        };
    }

    private string NestedBlock(int depth, int parentIndent, bool isList, bool afterDash)
    {
        if (afterDash && !Random.OneIn(4))
        {
            return " " + Block(depth, parentIndent + "- ".Length, isList, hangs: true);
        }

        bool isFlush = isList && _listsAreFlushWithTheirKey && !afterDash;
        int indent = isFlush ? parentIndent : parentIndent + _indentStep;
        string tagOrAnchor = Maybe(6, () => Random.Pick(" !tag", $" &{Name()}"));
        return tagOrAnchor + EndOfLine() + Block(depth, indent, isList);
    }

    private string BlockScalar(string margin)
    {
        string header = " " + Random.Pick("|", "|-", ">", ">-") + EndOfLine();
        return header + $"{margin}text\n" + Maybe(2, $"\n{margin}# more\n");
    }

    private string ScalarOnTwoLines(string margin)
    {
        string start = Random.Pick(" ", "\n" + margin);
        return $"{start}first\n{margin}second\n";
    }

    private string FlowValue(int indent, string commentMargin)
    {
        string value = Flow(depth: 1, Spaces(indent + 1));
        return " " + value + EndOfLine() + MaybeCommentLine(4, "#", commentMargin);
    }

    private string Flow(int depth, string? indent)
    {
        if (depth < 0 || Random.OneIn(2))
        {
            return Scalar();
        }

        if (Random.OneIn(2))
        {
            return InBrackets(indent, inner => Flow(depth - 1, inner));
        }

        return InBraces(indent, inner => $"{Name()}: {Flow(depth - 1, inner)}");
    }

    private string Scalar() => Random.Pick(
        "1", "1.10", "word", "two words", "'q ''é'''", "\"d\\n\"", "true", "~",
        "!Ref x", "!!str 5", $"&{Name()} v", "2020-01-01", "no");

    private string EndOfLine()
    {
        string comment = Maybe(4, () => Random.Pick(" ", "  ") + $"# {Note()}");
        return comment + "\n";
    }
}

namespace DataSelect.Tests;

internal sealed class HclSamples(Random random) : BracketedSamples(random, commentMarker: "#")
{
    /// <summary>Whether the node at a path holds labelled or repeated blocks, whose entries must be bodies.</summary>
    public static bool GroupsBlocks(NodePath path) => path.Key is "labelled" or "kind" or "repeated";

    public string Document()
    {
        string text = Body(depth: 2, indent: "", least: 1);
        return Finish(text.TrimStart('\n'));
    }

    private string Body(int depth, string indent, int least) =>
        Repeat(least, 4, () => MaybeCommentLine(4, "#", indent) + Entry(depth, indent));

    private string Entry(int depth, string indent)
    {
        int choices = depth > 0 ? 9 : 6;
        return Random.Next(choices) switch
        {
            0 => Heredoc(indent),
            < 6 => Attribute(indent),
            6 => Block(Name(), depth, indent),
            7 => Block($"labelled \"kind\" \"{Name()}\"", depth, indent),
            _ => Block("repeated", depth, indent) + Block("repeated", depth, indent),
        };
    }

    private string Heredoc(string indent)
    {
        string opener = Random.Pick("<<EOT", "<<-EOT");
        return $"{indent}{Name()} = {opener}\n"
            + indent + "  text ${x}\n"
            + indent + "EOT\n";
    }

    private string Attribute(string indent)
    {
        string key = Name();
        string sign = Random.Pick(" = ", "   = ");
        string value = Value(depth: 2, indent);
        return indent + key + sign + value + EndOfLine();
    }

    private string Block(string header, int depth, string indent)
    {
        string start = Maybe(2, "\n") + indent + header + " ";
        if (Random.OneIn(6))
        {
            return start + Random.Pick("{}", "{ " + Name() + " = 1 }") + "\n";
        }

        string firstLine = start + "{" + EndOfLine();
        string body = Body(depth - 1, indent + "  ", least: 0);
        return firstLine + body + indent + "}\n";
    }

    private string Value(int depth, string? indent)
    {
        if (depth == 0)
        {
            return LiteralOrExpression();
        }

        return Random.Next(5) switch
        {
            0 => InBrackets(indent, inner => Value(depth - 1, inner)),
            1 => InBraces(indent, inner => ObjectItem(depth - 1, inner)),
            _ => LiteralOrExpression(),
        };
    }

    private string ObjectItem(int depth, string? indent)
    {
        string key = Random.Pick(Name(), $"\"{Name()}/x\"");
        string sign = Random.Pick(" = ", ": ");
        return key + sign + Value(depth, indent);
    }

    private string LiteralOrExpression() => Random.Pick(
        "1", "-2.50", "true", "null", "\"s\\n\"",
        "\"a${f(\"}\")}b\"", "var.x[0].y", "a ? [1] : {}", "[for k in l : k]", "\"$${raw}\"", "f(\n1,\n)");

    private string EndOfLine()
    {
        string comment = Maybe(4, () => Random.Pick($" # {Note()}", $" // {Note()}", $" /* {Note()} */"));
        return comment + "\n";
    }
}

namespace DataSelect.Tests;

internal sealed class JsonSamples(Random random) : BracketedSamples(random, commentMarker: "//")
{
    public string Document()
    {
        string comment = Maybe(4, () => $"/* {Note()} */\n");
        string first = Container(depth: 3, indent: "") + "\n";
        string second = Maybe(8, () => Container(depth: 1, indent: "") + "\n");
        return Finish(comment + first + second);
    }

    public string Lines() => Finish(Repeat(1, 4, Line));

    private string Line() => Container(depth: 2, indent: null) + "\n" + Maybe(6, "\n");

    private string Container(int depth, string? indent)
    {
        if (Random.OneIn(3))
        {
            return InBrackets(indent, inner => Value(depth, inner));
        }

        return InBraces(indent, inner => Member(depth, inner));
    }

    private string Member(int depth, string? indent)
    {
        string key = $"\"{Name()}\"";
        string colon = Random.Pick(": ", ": ", ":", " : ");
        return key + colon + Value(depth, indent);
    }

    private string Value(int depth, string? indent)
    {
        if (depth > 0 && Random.OneIn(2))
        {
            return Container(depth - 1, indent);
        }

        return Random.Pick("1", "1.50", "\"s\"", "\"é\\n\\\"\"", "true", "null");
    }
}

namespace DataSelect.Tests;

internal sealed class TomlSamples(Random random) : BracketedSamples(random, commentMarker: "#")
{
    private readonly string _gapAboveTables = random.Pick("\n", "\n", "");

    // These stand at the end of the document, away from their parents.
    private readonly List<string> _scatteredTables = [];

    public string Document()
    {
        string text = Pairs();
        text += Repeat(0, 3, () => Section(Name(), depth: 2, mayScatter: true));
        text += string.Concat(_scatteredTables);
        text = text.TrimStart('\n');
        return Finish(text.Length > 0 ? text : "a = 1\n");
    }

    private string Section(string name, int depth, bool mayScatter)
    {
        if (mayScatter && Random.OneIn(5))
        {
            _scatteredTables.Add(Table($"[{name}.{Name()}]"));
            return Table($"[{name}]");
        }

        int choices = depth > 0 ? 4 : 3;
        return Random.Next(choices) switch
        {
            0 => Repeat(1, 3, () => ArrayItem(name, depth)),
            1 or 2 => Table($"[{name}]") + Subsections(name, depth, least: 0, mayScatter),
            _ => Subsections(name, depth, least: 1, mayScatter),
        };
    }

    private string ArrayItem(string name, int depth) =>
        Table($"[[{name}]]") + Subsections(name, depth, least: 0, mayScatter: false);

    private string Subsections(string parent, int depth, int least, bool mayScatter)
    {
        int most = depth > 0 ? 2 : least;
        return Repeat(least, most, () => Section($"{parent}.{Name()}", depth - 1, mayScatter));
    }

    private string Table(string header)
    {
        string above = _gapAboveTables + MaybeCommentLine(4, "#");
        return above + header + EndOfLine() + Pairs();
    }

    private string Pairs()
    {
        string[] dottedParents = [Name(), Name()];
        return Repeat(0, 4, () => Pair(dottedParents));
    }

    private string Pair(string[] dottedParents)
    {
        string above = MaybeCommentLine(4, "#");
        string parent = Maybe(3, () => Random.Pick(dottedParents) + ".");
        string key = Random.Pick(Name(), $"\"{Name()}.x\"");
        string sign = Random.Pick(" = ", " = ", "=");
        string value = Value(depth: 2, indent: "");
        return above + parent + key + sign + value + EndOfLine();
    }

    private string Value(int depth, string? indent)
    {
        if (depth == 0)
        {
            return Scalar(indent);
        }

        return Random.Next(4) switch
        {
            0 => InBrackets(indent, inner => Value(depth - 1, inner)),
            1 => InBraces(indent: null, _ => InlinePair(depth - 1)),
            _ => Scalar(indent),
        };
    }

    private string InlinePair(int depth)
    {
        string key = Name() + Maybe(4, () => "." + Name());
        return $"{key} = {Value(depth, indent: null)}";
    }

    private string Scalar(string? indent)
    {
        string[] common = ["1", "0x1F", "1_000.5", "\"s\"", "'l\\'", "true", "1979-05-27 07:32:00Z"];
        if (indent is null)
        {
            return Random.Pick([.. common, "''", "\"\""]);
        }

        return Random.Pick([.. common, "\"\"\"\nm\n\"\"\"", "'''m\nn'''"]);
    }

    private string EndOfLine() => MaybeTrailingComment(4, "#") + "\n";
}

namespace DataSelect.Tests;

/// <summary>The formats that are a flat run of lines.</summary>
internal sealed class LineSamples(Random random) : Samples(random)
{
    public string Env() => Finish(Repeat(1, 6, Variable));

    public string Properties() => Finish(Repeat(1, 6, Property));

    public string Logfmt() => Finish(Repeat(1, 4, LogLine));

    public string Headers() => Finish(Repeat(1, 2, ResponseHead) + "body");

    public string Table(char delimiter)
    {
        int width = Random.Next(2, 5);
        IEnumerable<string> columns = Enumerable.Range(0, width).Select(column => $"c{column}");
        string header = string.Join(delimiter, columns) + "\n";
        string rows = Repeat(1, 5, () => Row(width, delimiter));
        return Finish(header + rows);
    }

    private string Variable()
    {
        string above = Maybe(5, "\n") + MaybeCommentLine(4, "#");
        string key = Maybe(4, "export ") + Name();
        string sign = Random.Pick("=", "=", " = ");
        string value = Random.Pick("1", "a b", "'q #'", "\"d\\n\\\"\"", "\"two\nlines\"", "", "a#b");
        return above + key + sign + value + MaybeTrailingComment(4, "#") + "\n";
    }

    private string Property()
    {
        string blankLine = Maybe(5, "\n");
        string comment = Maybe(4, () => Random.Pick("#", "!") + $" {Note()}\n");
        string indent = Maybe(6, "  ");
        string key = Name() + Maybe(4, () => Random.Pick(".b", "\\ c", "\\:"));
        string sign = Random.Pick("=", " = ", ":", " ");
        string value = Random.Pick("1", "a b ", "x # y", "one, \\\n    two", "\\u00e9\\n", "é", "", "c:\\\\");
        return blankLine + comment + indent + key + sign + value + "\n";
    }

    private string LogLine() => string.Join(' ', Some(1, 4, LogField)) + "\n";

    private string LogField() => Name() + Random.Pick("=1", "=\"a \\\"b\\\"\"", "=", "", "=é=2");

    private string ResponseHead() => "HTTP/1.1 200 OK\n" + Repeat(0, 4, Header) + "\n";

    private string Header()
    {
        string name = Random.Pick("Set-Cookie", Name());
        string value = Random.Pick("a", "", "b;\n c");
        return $"{name}: {value}\n";
    }

    private string Row(int width, char delimiter)
    {
        string blankLine = Maybe(8, "\n");
        string row = Name();
        for (int column = 1; column < width; column++)
        {
            row += delimiter + Cell(delimiter);
        }

        return blankLine + row + "\n";
    }

    private string Cell(char delimiter) =>
        Random.Pick("1", "\"q\"", "é", "", $"\"a{delimiter}b\"", "\"two\nlines\"", "\"say \"\"x\"\"\"", " pad ");
}

namespace DataSelect.Tests;

/// <remarks>An indent of null means that the tags follow each other on one line.</remarks>
internal sealed class XmlSamples(Random random) : Samples(random)
{
    private readonly string _indentStep = random.Pick("  ", "    ", "\t");
    private readonly bool _hasExternalDtd = random.OneIn(3);

    public string Document()
    {
        string declaration = Maybe(2, "<?xml version=\"1.0\"?>\n");
        string comment = Maybe(4, () => Comment() + "\n");
        string doctype = _hasExternalDtd ? "<!DOCTYPE root SYSTEM \"root.dtd\">\n" : "";
        string space = Maybe(3, " xml:space=\"preserve\"");
        string children = Children(depth: 2, IndentOrOneLine(""));
        return Finish($"{declaration}{comment}{doctype}<root xmlns:p=\"urn:p\"{space}>{children}</root>\n");
    }

    private static string LineBreak(string? indent) => indent is null ? "" : "\n" + indent;

    private string? IndentOrOneLine(string? indent) => Random.OneIn(5) ? null : indent;

    private string Children(int depth, string? parentIndent)
    {
        // With so few names some repeat, which makes lists.
        string[] names = [Name(), Name(), "p:" + Name()];
        string? indent = parentIndent is null ? null : parentIndent + _indentStep;
        return Repeat(1, 4, () => Child(names, depth, indent)) + LineBreak(parentIndent);
    }

    private string Child(string[] names, int depth, string? indent)
    {
        string above = Maybe(4, () => LineBreak(indent) + Comment());
        string element = Element(Random.Pick(names), depth, indent);
        string beside = Maybe(6, () => " " + Comment());
        return above + LineBreak(indent) + element + beside;
    }

    private string Element(string name, int depth, string? indent)
    {
        string open = "<" + name + Attributes(indent);
        int choices = depth > 0 ? 9 : 5;
        return Random.Next(choices) switch
        {
            0 => open + Random.Pick("/>", " />"),
            < 5 => $"{open}>{Text()}</{name}>",
            5 => $"{open}>Hello <b>bold</b> and <i>more</i>.</{name}>",
            _ => $"{open}>{Children(depth - 1, IndentOrOneLine(indent))}</{name}>",
        };
    }

    private string Attributes(string? indent)
    {
        bool areOnOwnLines = indent is not null && Random.OneIn(5);
        string gap = areOnOwnLines ? LineBreak(indent) + "   " : " ";
        return Repeat(0, 2, () => gap + Attribute());
    }

    private string Attribute() => Name() + "=" + Random.Pick("\"v\"", "'a &amp; >'", "\"\"");

    private string Text()
    {
        string text = Random.Pick("text", "a &lt; é", "<![CDATA[<x>]]>", "", " pad ", "two\n lines");
        return _hasExternalDtd ? text + Maybe(3, "&nbsp;") : text;
    }

    private string Comment() => $"<!-- {Note()} -->";
}

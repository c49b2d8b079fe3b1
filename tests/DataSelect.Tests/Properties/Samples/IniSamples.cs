namespace DataSelect.Tests;

internal sealed class IniSamples(Random random) : Samples(random)
{
    private readonly string _indentInSections = random.Pick("", "", "\t");
    private readonly string _gapAboveSections = random.Pick("\n", "");

    public string Document()
    {
        // With so few names, some sections come twice.
        string[] sectionNames = [Name(), Name(), Name() + " \"x\"", "*.[ch]"];
        string text = Maybe(3, () => Entries(indent: ""));
        text += Repeat(1, 3, () => Section(sectionNames));
        return Finish(text.TrimStart('\n'));
    }

    private string Section(string[] names)
    {
        string above = _gapAboveSections + MaybeCommentLine(4, ";");
        string header = $"[{Random.Pick(names)}]\n";
        return above + header + Entries(_indentInSections);
    }

    private string Entries(string indent) => Repeat(0, 3, () => Entry(indent));

    private string Entry(string indent)
    {
        string above = Maybe(4, () => indent + Random.Pick(";", "#") + $" {Note()}\n");
        string key = Name() + Maybe(10, " x");
        string continued = $" =\n{indent}  a>=1\n{indent}  b";
        string signAndValue = Random.Pick(
            "", continued, " =", "=1", " = a b", ": v", " = \"q ; r\"", " = 's'", "=Host=a;Port=2", " = #fff");
        return above + indent + key + signAndValue + MaybeTrailingComment(4, ";") + "\n";
    }
}

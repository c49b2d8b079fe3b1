using System.Text.RegularExpressions;

namespace DataSelect.Tests;

/// <summary>What the graph does not show of XML: the spelling of an element, and the order of mixed content.</summary>
public sealed partial class XmlTextTests
{
    [Fact]
    public void ElementFromAnotherDocumentBringsAllButItsLayout() => Data.ForSeeds(400, random =>
    {
        string from = new XmlSamples(random).Document().Replace("&nbsp;", "", StringComparison.Ordinal);
        string to = new XmlSamples(random).Document();
        if (from.Contains("xml:space", StringComparison.Ordinal) != to.Contains("xml:space", StringComparison.Ordinal))
        {
            return;
        }

        DataDocument target = DataFile.Parse(to, XmlFormat.Default);
        target.Put("root.root", ((MapNode)DataFile.Parse(from, XmlFormat.Default).Root)["root"]);

        string element = from[from.IndexOf("<root", StringComparison.Ordinal)..];
        Assert.Contains(WithoutWhitespace(element), WithoutWhitespace(target.ToText()), StringComparison.Ordinal);
    });

    [Fact]
    public void EditedWordsStayBetweenTheSameChildren() => Data.ForSeeds(600, random =>
    {
        string original = MixedElement(random);
        DataDocument document = DataFile.Parse(original, XmlFormat.Default);

        // Whole words that are only inserted could stand on either side of a child, so each edit changes a word.
        string replacement = random.Pick("$0x", "é$0", "other", "two others");
        string chosen = random.Pick(Word().Matches(original).ToArray()).Value;
        string Edit(string text) =>
            Word().Replace(text, word => word.Result(word.Value == chosen ? replacement : "$0"));

        document.Put("p.#text", Edit(document.Get<string>("p.#text")));

        Assert.Equal(WithoutWhitespace(Edit(original)), WithoutWhitespace(document.ToText()));
    });

    [Fact]
    public void AnyEditOfMixedTextReadsBack() => Data.ForSeeds(600, random =>
    {
        string original = MixedElement(random);
        DataDocument document = DataFile.Parse(original, XmlFormat.Default);
        string text = document.Get<string>("p.#text");
        int start = random.Next(text.Length);
        int end = random.Next(start, Math.Min(start + 8, text.Length) + 1);
        string edited = text[..start] + random.Pick("", " ", "\n", "\t", "new ", "]]>", "<&", "\r") + text[end..];

        // Under xml:space, whitespace alone between children is no value.
        bool keepsSpace = original.Contains("xml:space", StringComparison.Ordinal);
        if (edited.Length == 0 || (keepsSpace && string.IsNullOrWhiteSpace(edited)))
        {
            return;
        }

        document.Put("p.#text", edited);

        string afresh = document.ToText(XmlFormat.Default, new WriteOptions { Compact = true });
        Assert.Equal(edited, DataFile.Parse(document.ToText(), XmlFormat.Default).Get<string>("p.#text"));
        Assert.Equal(edited, DataFile.Parse(afresh, XmlFormat.Default).Get<string>("p.#text"));
    });

    private static string MixedElement(Random random)
    {
        string content = "";
        int parts = random.Next(1, 8);
        for (int i = 0; i < parts; i++)
        {
            string gap = random.Pick(" ", " ", "\n  ", "\r\n");
            string markup = random.Pick("<b>in</b>", "<i/>", "<b/> <i/>", "<!-- c -->", "<?pi?>", "&#169;", "&lt;");
            string word = random.Pick($"w{i}", $"w{i},", $"<![CDATA[w{i}]]>");
            content += random.Pick(gap + word + gap + markup, markup + gap + word + gap);
        }

        string space = random.OneIn(4) ? " xml:space=\"preserve\"" : "";
        return $"<p{space}>{content}<u/></p>";
    }

    private static string WithoutWhitespace(string text) => string.Concat(text.Where(each => !char.IsWhiteSpace(each)));

    [GeneratedRegex(@"w\d")]
    private static partial Regex Word();
}

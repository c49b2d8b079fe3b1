using System.Text.RegularExpressions;

namespace DataSelect.Tests;

/// <summary>The setters of styles, tags and anchors on generated documents.</summary>
public sealed partial class RestylingTests
{
    private const int FewEntries = 300;
    private const int Scale = 8;

    private static readonly string[] StringStyles = ["", "single", "double", "literal", "folded", "flow"];

    [Theory]
    [MemberData(nameof(FormatProfiles.EditableNames), MemberType = typeof(FormatProfiles))]
    public void StylesKeepTheDataAndTheComments(string name) => Data.ForSeeds(400, random =>
    {
        string places = random.Pick("strings", "iterables");
        string style = places == "strings" ? random.Pick(StringStyles) : random.Pick("", "flow");
        string text = FormatProfiles.Get(name).Document(random);

        // In quotes, a date becomes a string.
        Check(name, text, $"{SomeOf($"{places} | select(tag != \"!!timestamp\")", random)} |= style(\"{style}\")");
    });

    [Fact]
    public void TagsAndAnchorsKeepTheDataAndTheComments() => Data.ForSeeds(600, random =>
    {
        string setter = random.Pick("tag(\"!T\")", "tag(\"\")", "anchor(\"n\\(tojson | length)\")", "anchor(\"\")");
        Check("yaml", FormatProfiles.Get("yaml").Document(random), $"{SomeOf(".", random)} |= {setter}");
    });

    [Fact]
    public void ExplodingKeepsTheDataAndTheComments() => Data.ForSeeds(600, random =>
    {
        string places = random.OneIn(2) ? "." : SomeOf(".", random);
        Check("yaml", FormatProfiles.Get("yaml").Document(random), $"explode({places})");
    });

    [Theory]
    [InlineData("yaml", "k@: [a, {b: c}] # note\n", ".. |= style(\"\") | (.. | strings) |= style(\"literal\")")]
    [InlineData("yaml", "k@:\n  - a # note\n", ".. |= style(\"flow\")")]
    [InlineData("yaml", "a@: &a@ {k: 1}\nb@:\n  <<: *a@\n  c: *a@\n", "explode | del(.a0)")]
    [InlineData("yaml", "a@: &a@ 1\nb@: *a@\n", "(.[] | select(anchor != \"\")) |= anchor(anchor + \"x\")")]
    [InlineData("yaml", "a@: 1\n", ".[] |= alias(\"x\") | .a0 = (1 | anchor(\"x\"))")]
    [InlineData("toml", "[t@]\nk = 1\n", ".[] |= style(\"flow\")")]
    [InlineData("toml", "t@ = { k = [1] }\n", ".. |= style(\"\")")]
    [InlineData("hcl", "t@ = { k = [\"a\\n\"] }\n", ".. |= style(\"\") | (.. | strings) |= style(\"literal\")")]
    public void ManySettersCostInStepWithTheirNumber(string name, string entry, string expression)
    {
        long Allocated(int count)
        {
            string Numbered(int number) => entry.Replace("@", $"{number}", StringComparison.Ordinal);
            string text = string.Concat(Enumerable.Range(0, count).Select(Numbered));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Restyled(name, text, expression);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(FewEntries);
        Assert.InRange(Allocated(FewEntries * Scale), 0, 2 * Scale * Allocated(FewEntries));
    }

    // The length of a value as JSON serves to pick some and not others.
    private static string SomeOf(string filter, Random random)
    {
        int every = random.Next(1, 4);
        return $"(.. | {filter} | select((tojson | length) % {every} == {random.Next(every)}))";
    }

    private static string Restyled(string name, string text, string expression)
    {
        DataDocument document = Data.Parse(name, text);
        document.Update(expression);
        return document.ToText();
    }

    // A refusal must give its own reason, and not be that of the read-back check.
    private static void Check(string name, string text, string expression)
    {
        string context = $"{expression} on\n{JsonText.Quote(text)}";
        string restyled;
        try
        {
            restyled = Restyled(name, text, expression);
        }
        catch (DataSelectException error) when (error is ConversionException or EditException)
        {
            Assert.False(error.Message.Contains("exactly", StringComparison.Ordinal), $"{context}\n{error.Message}");
            return;
        }

        context += $"\ngave\n{JsonText.Quote(restyled)}";
        Assert.True(Node.DeepEquals(Data.Parse(name, text).Root, Data.Parse(name, restyled).Root), context);
        foreach (Match note in Note().Matches(text))
        {
            Assert.True(restyled.Contains(note.Value, StringComparison.Ordinal), $"{context}\nwithout {note.Value}");
        }
    }

    [GeneratedRegex(@"note\d+;")]
    private static partial Regex Note();
}

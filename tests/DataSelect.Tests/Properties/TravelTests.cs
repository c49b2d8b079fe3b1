using System.Text.RegularExpressions;
using Xunit.Sdk;

namespace DataSelect.Tests;

/// <summary>Comments through moves, copies, setters and conversions of generated documents.</summary>
public sealed partial class TravelTests
{
    private const string NewKey = "arrived";

    private static readonly Selector Everything = Selector.Parse("(?:.)");

    private static readonly string[] Names = ["json", "yaml", "toml", "xml", "hcl", "ini", "env", "properties"];

    private static readonly string[] AwkwardPieces =
    [
        "-->", "--", "-", "*/", "/*", "]]>", "\n", "\r\n", "\r", "#", ";", "\\", "\"",
        "a = 1", "b: 2", "<x/>", "é", " ",
    ];

    public static TheoryData<string> Formats => [.. Names];

    [Theory]
    [MemberData(nameof(Formats))]
    public void MovingAwayAndBackKeepsTheDataAndEveryComment(string name) => Data.ForSeeds(300, random =>
    {
        FormatProfile profile = FormatProfiles.Get(name);
        string original = profile.Document(random);
        DataDocument document = Data.Parse(name, original);
        Node before = document.Root;
        if (ChooseJourney(profile, before, random) is not (string from, string to))
        {
            return;
        }

        string away = Edited(name, original, $"move {from} to {to}", each => each.Move(from, to));
        string back = Edited(name, away, $"move {to} to {from}", each => each.Move(to, from));

        string story = $"{from} to {to} in\n{JsonText.Quote(original)}\n{JsonText.Quote(away)}\n{JsonText.Quote(back)}";
        Assert.True(Node.DeepEquals(profile.Blur(before), profile.Blur(Data.Parse(name, back).Root)), story);
        AssertSameNotes(original, away, story);
        AssertSameNotes(original, back, story);
    });

    [Theory]
    [MemberData(nameof(Formats))]
    public void ACopyTakesNothingFromItsOriginal(string name) => Data.ForSeeds(300, random =>
    {
        FormatProfile profile = FormatProfiles.Get(name);
        string original = profile.Document(random);
        Node before = Data.Parse(name, original).Root;
        if (ChooseJourney(profile, before, random) is not (string from, string to))
        {
            return;
        }

        string copied = Edited(name, original, $"copy {from} to {to}", each => each.Copy(from, to));

        string story = $"{from} to {to} in\n{JsonText.Quote(original)}\n{JsonText.Quote(copied)}";
        Assert.True(NotesIn(original).Distinct().SequenceEqual(NotesIn(copied).Distinct()), story);
        if (Data.Parse(name, original).GetComment(from) is { } remark)
        {
            Assert.StartsWith(remark, Data.Parse(name, copied).GetComment(from), StringComparison.Ordinal);
        }
    });

    [Theory]
    [MemberData(nameof(Formats))]
    public void KeepingCommentsKeepsThemAllAndNeverChangesTheData(string name) => Data.ForSeeds(400, random =>
    {
        string original = FormatProfiles.Get(name).Document(random);
        IDataFormat target = Data.Format(random.Pick(Names));
        WriteOptions bare = new()
        {
            SortKeys = random.OneIn(4),
            Compact = random.OneIn(4),
            DropNulls = random.OneIn(2),
        };
        DataDocument document = Data.Parse(name, original);
        if (TryWrite(document, target, bare) is not { } plain || !Reads(target, plain))
        {
            return;
        }

        string kept = document.ToText(target, bare with { KeepComments = true });

        string story = $"to {target.Name} with {bare}:\n{JsonText.Quote(original)}\n{JsonText.Quote(kept)}";
        Assert.True(Node.DeepEquals(DataFile.Parse(plain, target).Root, DataFile.Parse(kept, target).Root), story);
        Assert.True(NotesIn(original).Distinct().SequenceEqual(NotesIn(kept).Distinct()), story);
    });

    [Theory]
    [MemberData(nameof(Formats))]
    public void AnyTextStaysAComment(string name) => Data.ForSeeds(300, random =>
    {
        string original = FormatProfiles.Get(name).Document(random);
        Node before = Data.Parse(name, original).Root;
        string[] paths = [.. Everything.Select(before).Where(IsWritten).Select(match => match.Path.ToString())];
        if (paths.Length == 0)
        {
            return;
        }

        string path = random.Pick(paths);
        string comment = string.Concat(random.PickMany(4, AwkwardPieces)) + "marked";
        CommentPlace place = random.Pick(CommentPlace.Above, CommentPlace.Below);
        string job = $"set {JsonText.Quote(comment)} {place} {path}";

        string commented = Edited(name, original, job, each => each.SetComment(path, comment, place));

        string story = $"{job} in\n{JsonText.Quote(original)}\n{JsonText.Quote(commented)}";
        Assert.True(Node.DeepEquals(before, Data.Parse(name, commented).Root), story);
        Assert.True(commented.Contains("marked", StringComparison.Ordinal), story);
    });

    // The target is a map of the same depth as the entry's own, so that the format can hold the entry there.
    private static (string From, string To)? ChooseJourney(FormatProfile profile, Node root, Random random)
    {
        SelectorMatch[] all = [.. Everything.Select(root)];
        SelectorMatch[] entries = [.. all.Where(match => CanLeave(profile, match, root))];
        if (entries.Length == 0)
        {
            return null;
        }

        NodePath from = random.Pick(entries).Path;
        SelectorMatch[] targets =
            [.. all.Where(match => match.Node is MapNode && Depth(match.Path) == Depth(from.Parent!))];
        targets = [.. targets.Where(profile.TakesEntries)];
        if (targets.Length == 0)
        {
            return null;
        }

        return (from.ToString(), random.Pick(targets).Path.Append(NewKey).ToString());
    }

    private static bool CanLeave(FormatProfile profile, SelectorMatch match, Node root)
    {
        bool isPlainKey = match.Path.Key is [not ('-' or '#'), ..];
        return isPlainKey && profile.IsEditable(match) && match.Path.Parent!.Find(root) is MapNode { Count: > 1 };
    }

    private static int Depth(NodePath path) => path.Parent is null ? 0 : Depth(path.Parent) + 1;

    private static bool IsWritten(SelectorMatch match) => match.Node.Span.Source is not null;

    private static string Edited(string format, string text, string job, Action<DataDocument> edit)
    {
        try
        {
            DataDocument document = Data.Parse(format, text);
            edit(document);
            return document.ToText();
        }
        catch (Exception error)
        {
            string reason = error is DataSelectException ? error.Message : error.ToString();
            throw new XunitException($"{job} in\n{JsonText.Quote(text)}\n{reason}");
        }
    }

    private static string? TryWrite(DataDocument document, IDataFormat format, WriteOptions options)
    {
        try
        {
            return document.ToText(format, options);
        }
        catch (ConversionException)
        {
            return null;
        }
    }

    private static bool Reads(IDataFormat format, string text)
    {
        try
        {
            DataFile.Parse(text, format);
            return true;
        }
        catch (DataFormatException)
        {
            return false;
        }
    }

    private static void AssertSameNotes(string expected, string actual, string story) =>
        Assert.True(NotesIn(expected).SequenceEqual(NotesIn(actual)), story);

    private static IEnumerable<string> NotesIn(string text) =>
        Note().Matches(text).Select(note => note.Value).Order(StringComparer.Ordinal);

    [GeneratedRegex(@"note\d+;")]
    private static partial Regex Note();
}

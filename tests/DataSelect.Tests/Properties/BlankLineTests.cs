using System.Text;

namespace DataSelect.Tests;

/// <summary>Edits at any place of lists whose items are spaced and commented at random.</summary>
public sealed class BlankLineTests
{
    private static readonly string[] Gaps =
        ["", "", "\n", "\n", "\n", "\n\n", "# c\n", "\n# c\n", "\n# c\n\n", "# c\n\n"];

    [Theory]
    [InlineData("yaml")]
    [InlineData("json")]
    public void InsertingAnItemAnywhereAndDeletingItRestoresTheBytes(string name) => Data.ForSeeds(400, random =>
    {
        string original = SpacedList(name, random);
        int index = 0;
        string added = Edit(name, original, list =>
        {
            index = random.Next(list.Count + 1);
            return list.Insert(index, "new");
        });

        Assert.Equal(original, Edit(name, added, list => list.RemoveAt(index)));
    });

    [Theory]
    [InlineData("yaml")]
    [InlineData("json")]
    public void MovingAnItemKeepsEveryLine(string name) => Data.ForSeeds(400, random =>
    {
        string original = SpacedList(name, random);
        string moved = Edit(name, original, list =>
        {
            int from = random.Next(list.Count);
            return list.RemoveAt(from).Insert(random.Next(list.Count), list[from]);
        });

        Assert.Equal(SortedLines(original), SortedLines(moved));
    });

    private static IEnumerable<string> SortedLines(string text) =>
        text.Replace(",", "", StringComparison.Ordinal).Split('\n').Order(StringComparer.Ordinal);

    private static string Edit(string name, string text, Func<ListNode, ListNode> change)
    {
        IDataFormat format = name == "json" ? JsonFormat.Default : YamlFormat.Default;
        DataDocument document = DataFile.Parse(text, format);
        document.Root = change((ListNode)document.Root);
        return document.ToText();
    }

    private static string SpacedList(string name, Random random)
    {
        bool isJson = name == "json";
        int count = random.Next(1, 6);
        StringBuilder text = new(isJson ? "[\n" : "");
        for (int i = 0; i < count; i++)
        {
            string comma = i < count - 1 ? "," : "";
            text.Append(Gaps[random.Next(Gaps.Length)]).Append(isJson ? $"{i}{comma}\n" : $"- {i}\n");
        }

        text.Append(Gaps[random.Next(Gaps.Length)]);
        if (isJson)
        {
            text.Append("]\n").Replace("#", "//");
        }

        return text.Replace("\n", random.OneIn(4) ? "\r\n" : "\n").ToString();
    }
}

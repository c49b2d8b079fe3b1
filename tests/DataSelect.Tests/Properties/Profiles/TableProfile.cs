namespace DataSelect.Tests;

/// <summary>Serves both CSV and TSV.</summary>
internal static class TableProfile
{
    public static FormatProfile Create(CsvFormat format) => new()
    {
        Format = format with { GuardFormulas = false },
        Root = Rows,
        Document = random => new LineSamples(random).Table(Delimiter(format, random)),
        Entry = Entry,
        Blur = rows => ListNode.Create(((ListNode)rows).Select(WithoutEmptyCells)),
        Restores = container => container is ListNode,
        MovesKeys = false,
    };

    private static ListNode Rows(Random random)
    {
        Values values = Values.WithPlainKeys(random);
        MapNode emptyRow = values.Map(() => "", least: 1);
        return values.List(() => emptyRow.ChangeValues((_, _) => values.Text()));
    }

    private static char Delimiter(CsvFormat format, Random random) =>
        format.Name == "tsv" ? '\t' : random.Pick(',', ',', ';', '|');

    private static Node Entry(Random random, NodePath path)
    {
        string text = new Values(random).Text();
        bool isRow = path.Key is null;
        if (isRow)
        {
            return MapNode.Empty.With("c0", "t" + text);
        }

        return text;
    }

    private static MapNode WithoutEmptyCells(Node row)
    {
        MapNode cells = (MapNode)row;
        return MapNode.Create(cells.Where(cell => cell.Value.ToString().Length > 0));
    }
}

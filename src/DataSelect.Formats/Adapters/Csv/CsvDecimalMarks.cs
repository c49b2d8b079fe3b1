using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>Spells new numbers with a decimal comma where the table's own numbers have one.</summary>
internal sealed partial class CsvDecimalMarks(EditContext context)
{
    private readonly bool _allowsComma = CsvSyntax.AllowsDecimalComma(CsvLayout.Of(context).Delimiter);

    [Flags]
    private enum Marks
    {
        None = 0,
        Point = 1,
        Comma = 2,
    }

    // Few edits put a fraction, so the table is looked through only for the first that does.
    private Dictionary<string, Marks> MarksByColumn => field ??= FindMarks();

    /// <summary>The text for a new cell, whose column is a name or, without a header, a position.</summary>
    public string Spell(Node value, string text, string column)
    {
        if (!_allowsComma || !WithPoint().IsMatch(text) || !WantsComma(column, value))
        {
            return text;
        }

        if (value.Kind == NodeKind.Number)
        {
            return text.Replace('.', ',');
        }

        context.Writing.Warn(
            value,
            $"the column {JsonText.Quote(column)} has decimal commas, but text with a point is written as it is");
        return text;
    }

    private static Marks MarkOf(string text)
    {
        if (WithComma().IsMatch(text))
        {
            return Marks.Comma;
        }

        return WithPoint().IsMatch(text) ? Marks.Point : Marks.None;
    }

    [GeneratedRegex(@"^[+-]?[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?\z")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[+-]?[0-9][0-9.]*,[0-9]+\z")]
    private static partial Regex WithComma();

    // In a column without fractions, a number follows the other columns.
    private bool WantsComma(string column, Node value)
    {
        Marks marks = MarksByColumn.GetValueOrDefault(column);
        if (marks == Marks.None && value.Kind == NodeKind.Number)
        {
            marks = MarksByColumn.Values.Aggregate(Marks.None, (all, each) => all | each);
        }

        return marks == Marks.Comma;
    }

    private Dictionary<string, Marks> FindMarks()
    {
        Dictionary<string, Marks> found = [];
        foreach (Node row in context.Root.Children)
        {
            for (int i = 0; i < row.Children.Length; i++)
            {
                Marks mark = MarkOf(row.Children[i].PlainText);
                if (mark != Marks.None)
                {
                    string column = Flattening.KeyAt(row, i);
                    found[column] = found.GetValueOrDefault(column) | mark;
                }
            }
        }

        return found;
    }
}

namespace DataSelect.Formats;

/// <summary>Fits edited data to the table, and has <see cref="CsvSplicer"/> write it.</summary>
internal sealed class CsvEditor(CsvFormat format) : IFormatEditor
{
    public Node Adapt(Node root, EditContext context) => new CsvRowFitter(format, context).Fit(root);

    public void Edit(Change change, EditContext context) => new CsvSplicer(format, context).Edit(change);
}

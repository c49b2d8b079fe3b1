namespace DataSelect.Cli;

/// <summary>Applies an edit to each record under <c>--each</c>, skipping those with no match, and remembers whether any had one.</summary>
internal sealed class RecordEdit(Func<Node, Node?> tryEdit, Func<Node, NotFoundException>? explain)
{
    private Node? _firstRecord;
    private bool _hasMatched;

    /// <summary>Tells the records that go as a whole.</summary>
    public Func<Node, bool>? Removes { get; init; }

    public int Run(Invocation call, Input[] inputs) => Editing.EditRecords(call, inputs, Edit, () =>
    {
        if (!_hasMatched && explain is not null)
        {
            throw explain(_firstRecord ?? MapNode.Empty);
        }
    });

    private Node? Edit(Node record)
    {
        _firstRecord ??= record;

        // A YAML document of nothing but comments is no record to fill.
        Node? edited = record is { Kind: NodeKind.Null, Span: var span } && span.Start == span.End ? null : tryEdit(record);
        _hasMatched |= edited is not null;
        return edited is not null && Removes?.Invoke(record) == true ? null : edited ?? record;
    }
}

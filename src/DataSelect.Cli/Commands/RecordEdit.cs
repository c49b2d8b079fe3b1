namespace DataSelect.Cli;

/// <summary>Applies an edit to each record under <c>--each</c>, skipping those with no match, and remembers whether any had one.</summary>
internal sealed class RecordEdit(Func<Node, Node?> tryEdit, Func<Node, NotFoundException>? explain)
{
    private Node? _firstRecord;
    private bool _hasMatched;

    public int Run(Invocation call, Input[] inputs) => Editing.EditRecords(call, inputs, Edit, () =>
    {
        if (!_hasMatched && explain is not null)
        {
            throw explain(_firstRecord ?? MapNode.Empty);
        }
    });

    private Node Edit(Node record)
    {
        _firstRecord ??= record;
        Node? edited = tryEdit(record);
        _hasMatched |= edited is not null;
        return edited ?? record;
    }
}

namespace DataSelect.Cli;

/// <summary>A put or delete under <c>--each</c>. It skips records with no match, and fails if none has one.</summary>
/// <param name="tryEdit">Returns the edited record, or null if nothing in it matches.</param>
/// <param name="notFound">Makes that failure from the first record; null if it is fine that nothing matches.</param>
internal sealed class MatchingRecordEdit(Func<Node, Node?> tryEdit, Func<Node, NotFoundException>? notFound)
{
    private Node? _firstRecord;
    private bool _hasMatched;

    /// <summary>Tells whether a record that has a match is to be removed as a whole.</summary>
    public Func<Node, bool>? RemovesRecord { get; init; }

    public void Run(Invocation call, Input[] inputs) =>
        RecordEdit.Run(call, inputs, InPlace.ByDefault, Edit, afterLastRecord: RequireMatch);

    // Such as a YAML document of nothing but comments, which a put must not fill.
    private static bool IsBlank(Node record) => record.Kind == NodeKind.Null && record.Span.Start == record.Span.End;

    private Node? Edit(Node record)
    {
        _firstRecord ??= record;
        if (IsBlank(record))
        {
            return record;
        }

        Node? edited = tryEdit(record);
        if (edited is null)
        {
            return record;
        }

        _hasMatched = true;
        if (RemovesRecord is not null && RemovesRecord(record))
        {
            return null;
        }

        return edited;
    }

    private void RequireMatch()
    {
        if (!_hasMatched && notFound is not null)
        {
            throw notFound(_firstRecord ?? MapNode.Empty);
        }
    }
}

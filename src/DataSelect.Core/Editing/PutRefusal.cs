using DataSelect.Plugins;
using DataSelect.Selectors;

namespace DataSelect.Editing;

/// <summary>Why a put cannot go on from a place.</summary>
/// <remarks>The message is made only on demand, because a refusal matters only when the put finds no place.</remarks>
internal sealed class PutRefusal
{
    private readonly PutPlace _place;
    private readonly Func<string> _reason;

    private PutRefusal(PutPlace place, Func<string> reason)
    {
        _place = place;
        _reason = reason;
    }

    public static PutRefusal CannotTakeKey(PutPlace at, string key) => new(at, () => KeyReason(at.Node!, key));

    public static PutRefusal NotAList(PutPlace at) => new(at, () => $"is {at.Node!.Describe()}, not a list");

    public static PutRefusal NotAString(PutPlace at) =>
        new(at, () => $"is {at.Node!.Describe()}, not a string that could hold a document");

    public static PutRefusal LeavesGap(PutPlace at, int count, long index) => new(at, () => GapReason(count, index));

    public static PutRefusal UpsertNeedsList(PutPlace at) =>
        new(at, () => $"is {at.Node!.Describe()}, and upsert appends only to a list");

    public static PutRefusal UpsertCannotMakeItem(PutPlace at) =>
        new(at, () => "has no such item, and upsert can make one only from key=value tests joined by &&");

    /// <summary>An error that points at the node if that stands in a text, and else at the selector's step.</summary>
    public EditException ToException(SourceSpan step)
    {
        string name = "the document";
        if (_place.Path.Parent is not null)
        {
            name = _place.Path.ToString();
        }

        string message = $"{name} {_reason()}";
        if (_place.Node?.Span is { Source: not null } span)
        {
            return new EditException(message, span.StartOnly);
        }

        return new EditException(message, step);
    }

    private static string KeyReason(Node node, string key)
    {
        string reason = $"is {node.Describe()}, so it cannot take the key {JsonText.Quote(key)}";
        if (node.Hints.HasFlag(NodeHints.Documents))
        {
            return $"{reason}; the list is one{MissExplainer.DocumentsHint(node)}";
        }

        return reason;
    }

    private static string GapReason(int count, long index)
    {
        string items = count == 1 ? "item" : "items";
        return $"has {count} {items}, so item {index} would leave a gap; [] appends";
    }
}

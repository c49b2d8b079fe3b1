using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Finds the text of the nodes that one edit brings to new places, and remembers which were taken.</summary>
/// <param name="format">The format of the text that is edited.</param>
/// <param name="areAllowed">False when the edit is tried again, because transplanted text did not read back.</param>
internal sealed class Transplants(IDataFormat format, bool areAllowed)
{
    private readonly Dictionary<SourceText, EditContext> _contexts = [];
    private readonly Dictionary<Node, Donor> _made = [];

    public bool AreAny => _made.Count > 0;

    public string? Make(Node node, EditContext recipient, Func<Donor, string?> spell)
    {
        if (!areAllowed || FindDonor(node, recipient) is not { } donor)
        {
            return null;
        }

        string? text = spell(donor);
        if (text is not null)
        {
            _made[node] = donor;
        }

        return text;
    }

    /// <summary>Where a node's text was taken from, or null if it was written afresh.</summary>
    public Donor? DonorOf(Node node) => _made.TryGetValue(node, out Donor donor) ? donor : null;

    private Donor? FindDonor(Node node, EditContext recipient)
    {
        Node written = node.Origin;
        if (written.Span.Source?.Parsed is not { } text || text.Format.Name != format.Name)
        {
            return null;
        }

        if (!_contexts.TryGetValue(text.Source, out EditContext? context))
        {
            context = recipient.ForDonor(text);
            _contexts[text.Source] = context;
        }

        return new Donor(context, written, Reconciler.Compare(written, node, NodePath.Root));
    }
}

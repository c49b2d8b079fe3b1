using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Finds the text of the nodes that one edit brings to new places.</summary>
/// <param name="format">The format of the text that is edited.</param>
/// <param name="areAllowed">False when the edit is tried again, because transplanted text did not read back.</param>
internal sealed class Transplants(IDataFormat format, bool areAllowed)
{
    private readonly Dictionary<SourceText, EditContext> _contexts = [];

    public bool AreAny { get; private set; }

    public string? Make(Node node, EditContext recipient, Func<Donor, string?> spell)
    {
        if (!areAllowed || FindDonor(node, recipient) is not { } donor)
        {
            return null;
        }

        string? text = spell(donor);
        AreAny |= text is not null;
        return text;
    }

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

namespace DataSelect.Selectors;

/// <summary>
/// A test of <c>-</c> or <c>keyValue</c>: the candidate's own key passes a comparison or, without one, exists.
/// </summary>
internal sealed class KeyCondition(Comparison? comparison) : Condition
{
    public override bool Holds(Node candidate, EntryKey key)
    {
        if (key.Text is not { } name)
        {
            return false;
        }

        return comparison is null || comparison.Accepts(name);
    }
}

namespace DataSelect.Formats;

/// <summary>An anchor as it will stand in the edited document.</summary>
/// <param name="name">Its name there.</param>
/// <param name="anchor">The anchor that it was read as, in this text or another.</param>
/// <param name="value">The data that it is meant to hold.</param>
internal sealed class YamlDefinition(string name, YamlAnchor anchor, Node value)
{
    private Dictionary<YamlAnchor, bool>? _comparisons;
    private Dictionary<YamlAnchor, bool>? _oldComparisons;

    public string Name => name;

    public YamlAnchor Anchor => anchor;

    /// <summary>Whether an alias in it follows an edit, so that it will hold other data than it is meant to.</summary>
    public bool Drifts { get; set; }

    /// <summary>Whether its aliases will show other data than before.</summary>
    public bool IsChanged => Drifts || !HoldsDataOf(anchor);

    /// <summary>Whether it will hold the data that an anchor was read with, also to a reader of YAML 1.1.</summary>
    public bool Holds(YamlAnchor other) => HoldsDataOf(other) && (other == anchor || IsSameToOldReaders(other));

    // Where the data stays, so may the spelling that this anchor had.
    private bool IsSameToOldReaders(YamlAnchor other)
    {
        _oldComparisons ??= [];
        if (!_oldComparisons.TryGetValue(other, out bool isSame))
        {
            isSame = !YamlOldReading.Differs(other.Node!, value) && !YamlOldReading.Differs(other.Node!, anchor.Node!);
            _oldComparisons[other] = isSame;
        }

        return isSame;
    }

    private bool HoldsDataOf(YamlAnchor other)
    {
        if (Drifts)
        {
            return false;
        }

        if (other.Node == value)
        {
            return true;
        }

        _comparisons ??= [];
        if (!_comparisons.TryGetValue(other, out bool isSame))
        {
            isSame = Change.Between(other.Node!, value, NodePath.Root) is null;
            _comparisons[other] = isSame;
        }

        return isSame;
    }
}

namespace DataSelect.Formats;

/// <summary>Which of a container's entries may change places.</summary>
internal enum Reordering
{
    None,
    All,

    /// <summary>Only entries with the same key, as repeated elements have.</summary>
    WithinKey,
}

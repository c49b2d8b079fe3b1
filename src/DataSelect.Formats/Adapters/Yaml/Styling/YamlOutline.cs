namespace DataSelect.Formats;

/// <summary>An entry taken apart, so that it can be written again as a block or between brackets.</summary>
/// <param name="key">Its key, spelled; null for an item.</param>
/// <param name="node">The node that was read.</param>
internal sealed class YamlOutline(string? key, Node node)
{
    public string? Key => key;

    public Node Value => node;

    /// <summary>The anchor and the tag, or empty.</summary>
    public string Properties { get; init; } = "";

    /// <summary>The whole value, if it is not taken apart. Otherwise it has <see cref="Entries"/>.</summary>
    public string? Text { get; set; }

    public bool IsFlow { get; init; }

    public List<YamlOutline> Entries { get; } = [];

    /// <summary>The comment lines above the entry.</summary>
    public List<string> Above { get; } = [];

    /// <summary>The comment on its line with the blanks before it, or empty.</summary>
    public string Beside { get; set; } = "";

    /// <summary>The comment lines after the last of its entries.</summary>
    public List<string> AtEnd { get; } = [];

    /// <summary>Whether there is a comment anywhere inside the value.</summary>
    public bool HoldsComments { get; set; }
}

namespace DataSelect.Formats;

/// <summary>What a <c>key = value</c> line takes over from the text around it.</summary>
/// <param name="Separator">What stands between its key and its value.</param>
/// <param name="LineBreak">How it ends and is indented.</param>
internal sealed record LineModel(string Separator, LineBreak LineBreak)
{
    /// <summary>What stands before its key, such as <c>export</c>.</summary>
    public string Prefix { get; init; } = "";

    /// <summary>The written value that it replaces, or the default that stands commented out; else null.</summary>
    public Node? Old { get; init; }

    /// <summary>One of the values beside a new line, if all of them stand in the same quotes.</summary>
    public Node? Quoted { get; init; }
}

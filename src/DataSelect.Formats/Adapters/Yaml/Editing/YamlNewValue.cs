namespace DataSelect.Formats;

/// <summary>A value that is about to be written in the place of another.</summary>
/// <param name="Node">What the writer is given.</param>
/// <param name="MergedAlias">An alias to write after a merge key, as the first entry of a map.</param>
internal readonly record struct YamlNewValue(Node Node, string? MergedAlias = null)
{
    // The writer would quote a merge key, so it writes this entry, whose text is then exchanged.
    private const string StandIn = "\"<<\": null";

    /// <summary>A map that starts with <c>&lt;&lt;: *alias</c>, and goes on with these entries.</summary>
    public static YamlNewValue Merging(string alias, MapNode entries) =>
        new(MapNode.Create([new(YamlSchema.MergeKey, Node.Null), .. entries]), alias);

    /// <summary>Turns the text that the writer gave for <see cref="Node"/> into the text for the file.</summary>
    public string Finish(string written)
    {
        if (MergedAlias is null)
        {
            return written;
        }

        int start = written.IndexOf(StandIn, StringComparison.Ordinal);
        if (start < 0)
        {
            // An entry whose own key is "<<" has taken its place. The text will not read back, and is refused then.
            return written;
        }

        return $"{written[..start]}<<: {MergedAlias}{written[(start + StandIn.Length)..]}";
    }
}

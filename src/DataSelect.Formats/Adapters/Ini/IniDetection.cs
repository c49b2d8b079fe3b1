namespace DataSelect.Formats;

/// <summary>Recognizes INI by its content.</summary>
internal static class IniDetection
{
    public static int Recognize(SourceText sample)
    {
        if (!HasLineLikeHeader(sample) || SampleReading.Reads(IniFormat.Default, sample) is not MapNode root)
        {
            return Confidence.None;
        }

        // What might be TOML with a mistake in it is left to TOML, whose error is more use than a lenient reading.
        if (!HasSectionWithEntries(root) || !HasLineThatTomlForbids(root, sample))
        {
            return Confidence.None;
        }

        if (HasLineOfNestedData(root, sample))
        {
            return Confidence.None;
        }

        return Confidence.IniSection;
    }

    private static bool HasLineLikeHeader(SourceText sample) =>
        sample.Lines().Any(line => sample[sample.SkipSpaces(line)] == '[');

    private static bool HasSectionWithEntries(MapNode root) =>
        root.FirstBelow(node => node != root && node is MapNode { Count: > 0 }) is not null;

    // Such as "; note" at the top, "key = word", "key: 1", or a key alone.
    private static bool HasLineThatTomlForbids(MapNode root, SourceText sample)
    {
        bool startsWithSemicolon = sample[sample.SkipWhitespace(0)] == ';';
        return startsWithSemicolon || root.FirstBelow(IsEntryThatTomlForbids) is not null;
    }

    private static bool IsEntryThatTomlForbids(Node node) =>
        SampleReading.IsBareWord(node) || (node is ScalarNode && !IniText.HasEquals(node));

    // Nearly any line reads as an entry, but these come from the lists and maps of TOML, JSON or YAML.
    private static bool HasLineOfNestedData(MapNode root, SourceText sample) =>
        root.FirstBelow(node => node is ScalarNode && LooksNested(node.Span, sample)) is not null;

    private static bool LooksNested(SourceSpan entry, SourceText sample) =>
        sample[entry.EntryStart] is '{' or '}' or '"' or '-' or ']' || sample.Has(entry.Start, "[\"");
}

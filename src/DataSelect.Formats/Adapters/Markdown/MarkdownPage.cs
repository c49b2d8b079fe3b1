namespace DataSelect.Formats;

/// <summary>Where the front matter of a page stands.</summary>
/// <param name="Source">The whole page.</param>
/// <param name="Fence">The line that opens the block; null when the page has none.</param>
/// <param name="Start">Where the block starts, below that line.</param>
/// <param name="End">Where the closing line starts.</param>
internal sealed record MarkdownPage(SourceText Source, string? Fence, int Start, int End)
{
    public const string YamlFence = "---";
    public const string TomlFence = "+++";

    private const string YamlDocumentEnd = "...";

    /// <summary>The text between the fences, whose lines keep their numbers.</summary>
    public SourceText Block =>
        new(Source.Memory[Start..End], Source.Name, Source.Locate(Start).Line) { Remark = Source.Remark };

    /// <exception cref="DataFormatException">The front matter is never closed, or in another language.</exception>
    public static MarkdownPage Of(SourceText source)
    {
        int first = source.LineStart(source.SkipWhitespace(0));
        string line = LineAt(source, first);
        string? fence = FenceOpenedBy(line);
        if (fence is null)
        {
            RefuseOtherLanguage(line, source, first);
            return new MarkdownPage(source, Fence: null, Start: 0, End: 0);
        }

        int start = source.NextLine(first);
        for (int at = start; at < source.Length; at = source.NextLine(at))
        {
            if (Closes(fence, LineAt(source, at)))
            {
                return new MarkdownPage(source, fence, start, End: at);
            }
        }

        throw Error($"the front matter is never closed by a line with {fence}", source, first);
    }

    /// <summary>What takes the place of the text from <see cref="Start"/> to <see cref="End"/>.</summary>
    /// <param name="block">The new front matter, whose lines may end in LF where the page's do not.</param>
    public string Replacement(string block)
    {
        if (Fence is null && block.Length > 0)
        {
            block = $"{YamlFence}\n{block}{YamlFence}\n";
        }

        if (Fence == TomlFence)
        {
            block = WithoutNewTomlFences(block);
        }

        // An exact edit keeps the line ends that it finds, but an empty block shows it none.
        bool hasOwnLineEnds = block.Contains('\r', StringComparison.Ordinal);
        return hasOwnLineEnds ? block : block.Replace("\n", Source.NewLine, StringComparison.Ordinal);
    }

    private static string LineAt(SourceText source, int start) =>
        source.Slice(start, source.LineEnd(start)).TrimEnd(' ', '\t');

    private static string? FenceOpenedBy(string line) => line switch
    {
        YamlFence or "---yaml" or "---yml" => YamlFence,
        TomlFence => TomlFence,
        _ => null,
    };

    private static bool Closes(string fence, string line) =>
        line == fence || (fence == YamlFence && line == YamlDocumentEnd);

    // Taking such a page for one without front matter would put a second block above its own.
    private static void RefuseOtherLanguage(string line, SourceText source, int start)
    {
        bool namesLanguage = line is ['-', '-', '-', _, ..] && line[YamlFence.Length..].All(char.IsAsciiLetter);
        if (namesLanguage || line is "{" or ";;;")
        {
            throw Error($"only front matter between lines with {YamlFence} or {TomlFence} can be read", source, start);
        }
    }

    private static DataFormatException Error(string reason, SourceText source, int at) =>
        new(reason, new SourceSpan(source, at, at, at));

    // Readers end the block at a line that starts with the fence. Such a line is in a string, which can escape it.
    private string WithoutNewTomlFences(string block)
    {
        HashSet<string> oldLines = [.. Source.Slice(Start, End).Split('\n')];
        string Escape(string line)
        {
            bool isNewFence = line.StartsWith(TomlFence, StringComparison.Ordinal) && !oldLines.Contains(line);
            return isNewFence ? @"\u002B" + line[1..] : line;
        }

        return string.Join('\n', block.Split('\n').Select(Escape));
    }
}

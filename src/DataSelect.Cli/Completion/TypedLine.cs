namespace DataSelect.Cli;

/// <summary>A half-typed command line as the shell reports it, with <c>--flag=value</c> turned into a flag and its value.</summary>
/// <remarks>bash cuts words at = and :, and replaces only the last piece. The other shells replace the whole word.</remarks>
internal sealed class TypedLine
{
    private readonly List<string> _words = [];

    // What the shell will replace but a candidate lacks, and how much of a candidate the shell will leave standing.
    private readonly string _flagPrefix = "";
    private readonly int _keptLength;

    public TypedLine(List<string> typed, int cursor)
    {
        List<string> pieces = [.. typed.Select(Unquote)];
        if (cursor >= pieces.Count)
        {
            pieces.Add("");
            cursor = pieces.Count - 1;
        }

        int start = 0;
        while (start < pieces.Count)
        {
            int end = WordEnd(pieces, start, cursor);
            string word = string.Concat(pieces[start..end]);
            int valueStart = Add(word);
            if (end - 1 == cursor)
            {
                Position = _words.Count - 1;
                int replaced = end - start > 1 && IsCut(pieces[cursor]) ? 0 : pieces[cursor].Length;
                int kept = word.Length - replaced;
                _flagPrefix = kept == 0 ? word[..valueStart] : "";
                _keptLength = Math.Max(0, kept - valueStart);
            }

            start = end;
        }
    }

    public string[] Words => [.. _words];

    /// <summary>The index of the word that is being completed.</summary>
    public int Position { get; }

    /// <summary>A candidate for that word, as the text that the shell must put in.</summary>
    public string AsReply(string candidate) => _flagPrefix + candidate[_keptLength..];

    private static bool IsCut(string piece) => piece is "=" or ":";

    // Nothing that follows the cursor's piece belongs to its word.
    private static int WordEnd(List<string> pieces, int start, int cursor)
    {
        int end = start + 1;
        while (end < pieces.Count && end - 1 != cursor && (IsCut(pieces[end]) || IsCut(pieces[end - 1])))
        {
            end++;
        }

        return end;
    }

    private static string Unquote(string word)
    {
        if (word is ['\'' or '"', ..])
        {
            return word.Length > 1 && word[^1] == word[0] ? word[1..^1] : word[1..];
        }

        return string.Concat(word.Where((c, i) => c != '\\' || OperatingSystem.IsWindows() || (i > 0 && word[i - 1] == '\\')));
    }

    // Returns where the value starts in the word.
    private int Add(string word)
    {
        int equals = word.StartsWith('-') ? word.IndexOf('=', StringComparison.Ordinal) : -1;
        if (equals >= 0)
        {
            _words.Add(word[..equals]);
        }

        _words.Add(word[(equals + 1)..]);
        return equals + 1;
    }
}

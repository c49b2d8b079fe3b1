using System.Text;

namespace DataSelect.Cli;

/// <summary>A half-typed command line as the shell reports it, turned into the words that dsel would get.</summary>
/// <remarks>
/// bash cuts words into pieces at = and :, and replaces only the last piece. So it reports <c>--lists=by:n</c> as
/// <c>--lists</c>, <c>=</c>, <c>by</c>, <c>:</c> and <c>n</c>. The other shells report and replace the whole word.
/// Either way, the words here are <c>--lists</c> and <c>by:n</c>.
/// </remarks>
internal sealed class TypedLine
{
    // The "--flag=" that the shell will replace, although a candidate is only the value.
    private readonly string _replacedFlag = "";

    // How much of the start of a candidate the shell will leave standing.
    private readonly int _keptLength;

    /// <param name="typed">The pieces that the shell reports, with their quotes.</param>
    /// <param name="cursor">The index of the piece that is being completed; past the end for a new one.</param>
    public TypedLine(List<string> typed, int cursor)
    {
        List<string> pieces = typed.ConvertAll(Unquote);
        if (cursor >= pieces.Count)
        {
            cursor = pieces.Count;
            pieces.Add("");
        }

        // Nothing that follows the cursor's piece belongs to its word.
        List<string> upToCursor = JoinPieces(pieces[..(cursor + 1)]);
        List<string> afterCursor = JoinPieces(pieces[(cursor + 1)..]);

        string[] wordsUpToCursor = SplitFlagsFromValues(upToCursor);
        Before = wordsUpToCursor[..^1];
        Current = wordsUpToCursor[^1];
        After = SplitFlagsFromValues(afterCursor);

        string wholeWord = upToCursor[^1];
        int flagLength = wholeWord.Length - Current.Length;
        int keptOfWholeWord = wholeWord.Length - ReplacedLength(pieces[cursor]);
        if (keptOfWholeWord == 0)
        {
            _replacedFlag = wholeWord[..flagLength];
        }
        else
        {
            _keptLength = Math.Max(0, keptOfWholeWord - flagLength);
        }
    }

    /// <summary>The words before the current one, starting with the name of the program.</summary>
    public string[] Before { get; }

    /// <summary>What has been typed of the word that is being completed.</summary>
    public string Current { get; }

    public string[] After { get; }

    /// <summary>A candidate for the current word, as the text that the shell must put in.</summary>
    public string AsReply(string candidate) => _replacedFlag + candidate[_keptLength..];

    private static bool IsCut(string piece) => piece is "=" or ":";

    // Just after an = or a :, bash only appends.
    private static int ReplacedLength(string piece) => IsCut(piece) ? 0 : piece.Length;

    private static List<string> JoinPieces(List<string> pieces)
    {
        List<string> words = [];
        for (int i = 0; i < pieces.Count; i++)
        {
            bool continuesWord = i > 0 && (IsCut(pieces[i]) || IsCut(pieces[i - 1]));
            if (continuesWord)
            {
                words[^1] += pieces[i];
            }
            else
            {
                words.Add(pieces[i]);
            }
        }

        return words;
    }

    private static string[] SplitFlagsFromValues(List<string> words) => [.. words.SelectMany(SplitFlagFromValue)];

    private static string[] SplitFlagFromValue(string word)
    {
        bool isFlag = word.StartsWith('-');
        return isFlag ? word.Split('=', count: 2) : [word];
    }

    private static string Unquote(string word)
    {
        if (word is ['\'' or '"', ..])
        {
            bool isClosed = word.Length > 1 && word[^1] == word[0];
            return isClosed ? word[1..^1] : word[1..];
        }

        // On Windows a backslash separates folders.
        return OperatingSystem.IsWindows() ? word : WithoutEscapes(word);
    }

    // As in my\ file.json. A backslash that follows another one stays.
    private static string WithoutEscapes(string word)
    {
        StringBuilder text = new();
        char previous = '\0';
        foreach (char character in word)
        {
            bool isEscape = character == '\\' && previous != '\\';
            if (!isEscape)
            {
                text.Append(character);
            }

            previous = character;
        }

        return text.ToString();
    }
}

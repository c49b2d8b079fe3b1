namespace DataSelect.Tests;

/// <summary>What the generators of oddly laid out documents share: distinct keys and comments, and line ends.</summary>
/// <remarks>A choice that is listed twice in a <c>Pick</c> comes up twice as often.</remarks>
internal abstract class Samples(Random random)
{
    private int _counter;

    protected Random Random => random;

    /// <summary>A key that the document does not have yet.</summary>
    protected string Name() => $"n{NextNumber()}";

    /// <summary>The text of a comment, by which a test can tell whether that comment was kept.</summary>
    protected string Note() => $"note{NextNumber()};";

    protected string Maybe(int oneIn, string text) => Maybe(oneIn, () => text);

    protected string Maybe(int oneIn, Func<string> text) => random.OneIn(oneIn) ? text() : "";

    protected string MaybeCommentLine(int oneIn, string marker, string indent = "") =>
        Maybe(oneIn, () => $"{indent}{marker} {Note()}\n");

    protected string MaybeTrailingComment(int oneIn, string marker) => Maybe(oneIn, () => $" {marker} {Note()}");

    protected string[] Some(int least, int most, Func<string> text)
    {
        string[] texts = new string[random.Next(least, most + 1)];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = text();
        }

        return texts;
    }

    protected string Repeat(int least, int most, Func<string> text) => string.Concat(Some(least, most, text));

    /// <summary>Now and then drops the last line end, adds a byte order mark, or changes to CRLF.</summary>
    protected string Finish(string text, bool mayLackLineEnd = true)
    {
        bool endsInBlankLine = text.EndsWith("\n\n", StringComparison.Ordinal);
        if (random.OneIn(5) && mayLackLineEnd && !endsInBlankLine)
        {
            text = text.TrimEnd('\n');
        }

        string byteOrderMark = Maybe(10, "\uFEFF");
        if (random.OneIn(5))
        {
            text = text.Replace("\n", "\r\n", StringComparison.Ordinal);
        }

        return byteOrderMark + text;
    }

    private int NextNumber()
    {
        int number = _counter;
        _counter++;
        return number;
    }
}

using System.Text;

namespace DataSelect.Formats;

/// <summary>Changes the text of mixed content run by run, so that the children keep their places.</summary>
/// <param name="runs">The content as it is written.</param>
/// <param name="writer">Escapes the new text.</param>
/// <param name="spelledLike">The value whose references to unknown entities the new text may use.</param>
internal sealed class XmlRunEditor(XmlRuns runs, XmlNodeWriter writer, Node? spelledLike)
{
    /// <summary>Which line breaks give way to a space, since they would swallow a blank of the text.</summary>
    private enum Joining
    {
        None,
        BesideChanges,

        /// <summary>A character reference makes text of every line break in its run.</summary>
        InChangedRuns,
        All,
    }

    /// <summary>Whether the new text is no edit of the old one, so that nothing tells its place.</summary>
    public bool IsUnrelated { get; private set; }

    /// <summary>Whether line breaks had to go.</summary>
    public bool JoinsLines { get; private set; }

    /// <summary>The runs that are read as <paramref name="text"/>, or null if none were found.</summary>
    public IReadOnlyList<string>? Rewrite(string text)
    {
        if (text == runs.Text)
        {
            return runs.Spellings;
        }

        if (runs.Text.Length == 0 || TextAlignment.Compare(runs.Text, text) is not { } differences)
        {
            IsUnrelated = true;
            return null;
        }

        XmlRunChanges changes = new(runs, differences);
        foreach (Joining joining in Enum.GetValues<Joining>())
        {
            XmlRuns edited = runs.With(Spell(changes, joining));
            if (edited.Text == text && !edited.HasStrayCDataEnd())
            {
                JoinsLines = joining != Joining.None;
                return edited.Spellings;
            }
        }

        return null;
    }

    private string[] Spell(XmlRunChanges changes, Joining joining)
    {
        StringBuilder[] spelled = [.. runs.Spellings.Select(_ => new StringBuilder())];
        spelled[^1].Append(Escape(changes.Tail, isInCData: false));

        XmlLetter previous = new(Run: 0, Start: 0, Length: 0, '\0', XmlLetterKind.Silent);
        foreach (XmlLetter letter in runs.Letters)
        {
            StringBuilder run = spelled[letter.Run];
            int position = letter.Position;
            bool isJoined = letter.IsLayout && IsJoined(letter, previous, changes, joining);
            if (position == XmlLetter.NotInText)
            {
                run.Append(isJoined ? "" : runs.SpellingOf(letter));
                continue;
            }

            bool isInCData = letter.Kind == XmlLetterKind.InCData;
            bool startsCharacter = position != previous.Position;
            bool standsForSpace = startsCharacter || (joining == Joining.InChangedRuns && letter.Run != previous.Run);
            previous = letter;
            if (startsCharacter)
            {
                run.Append(Escape(changes.Before[position], isInCData));
            }

            if (!changes.IsDeleted[position] && (standsForSpace || !isJoined))
            {
                run.Append(isJoined ? " " : SpellKept(letter, joining));
            }

            run.Append(Escape(changes.After[position], isInCData));
        }

        spelled[0].Append(Escape(changes.Head, isInCData: false));
        return [.. spelled.Select(run => run.ToString())];
    }

    private static bool IsJoined(XmlLetter letter, XmlLetter previous, XmlRunChanges changes, Joining joining) =>
        joining switch
        {
            Joining.None => false,
            Joining.InChangedRuns => changes.TouchesRun(letter.Run),
            Joining.All => true,

            // This layout comes before all the text, or after it.
            _ when letter.Position == XmlLetter.NotInText => changes.Touches(Math.Max(0, previous.Position)),
            _ => changes.Touches(letter.Position - 1) || changes.Touches(letter.Position + 1),
        };

    private ReadOnlySpan<char> SpellKept(in XmlLetter letter, Joining joining)
    {
        // A plain line break is text only while its run has a character reference, which the edit may have removed.
        if (joining == Joining.All && letter is { Kind: XmlLetterKind.Plain, Character: '\n' })
        {
            return Escape("\n", isInCData: false);
        }

        return runs.SpellingOf(letter);
    }

    private string Escape(string? text, bool isInCData)
    {
        if (string.IsNullOrEmpty(text))
        {
            return "";
        }

        // This also refuses the characters that XML cannot hold, not even in CDATA.
        string escaped = writer.Escaper.Text(text, spelledLike, runs.KeepsSpace ? writer.NewLine : null);
        if (!isInCData)
        {
            return escaped;
        }

        if (XmlText.FitsInCData(text))
        {
            return MultilineText.Spell(text, writer.NewLine);
        }

        return XmlText.CDataClose + escaped + XmlText.CDataOpen;
    }
}

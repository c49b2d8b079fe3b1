using System.Runtime.InteropServices;
using System.Text;

namespace DataSelect.Formats;

/// <summary>The runs of text around an element's children, and the one text that they make.</summary>
/// <remarks>It follows the rules of <see cref="XmlContent"/>, but knows where each character is spelled.</remarks>
internal sealed class XmlRuns
{
    private readonly XmlLayout _layout;
    private readonly List<XmlLetter> _letters;

    public XmlRuns(IReadOnlyList<string> spellings, XmlLayout layout, bool keepsSpace)
    {
        Spellings = spellings;
        KeepsSpace = keepsSpace;
        _layout = layout;

        XmlRunReader reader = new(layout.Entities);
        for (int index = 0; index < spellings.Count; index++)
        {
            reader.Read(index, spellings[index]);
        }

        _letters = reader.Letters;
        Text = HasText() ? Join() : "";
    }

    public IReadOnlyList<string> Spellings { get; }

    public bool KeepsSpace { get; }

    public ReadOnlySpan<XmlLetter> Letters => CollectionsMarshal.AsSpan(_letters);

    public string Text { get; }

    /// <summary>Where an element's runs stand in its source. A child follows each but the last.</summary>
    public static List<Range> Find(Node element)
    {
        SourceText source = element.Span.Source!;
        int start = XmlText.TagEnd(source, element.Span.EntryStart);
        List<Range> runs = [];
        while (true)
        {
            int tag = XmlText.NextTag(source, start);
            runs.Add(start..tag);
            if (tag == source.Length || XmlText.IsEndTag(source, tag))
            {
                return runs;
            }

            start = XmlText.SkipElement(source, tag);
        }
    }

    public static XmlRuns Read(Node element, List<Range> places)
    {
        SourceText source = element.Span.Source!;
        string[] spellings = [.. places.Select(place => source.Slice(place.Start.Value, place.End.Value))];
        return new XmlRuns(spellings, XmlLayout.Of(element), XmlText.KeepsSpace(element));
    }

    /// <summary>Other runs in the same place.</summary>
    public XmlRuns With(IReadOnlyList<string> spellings) => new(spellings, _layout, KeepsSpace);

    public ReadOnlySpan<char> SpellingOf(in XmlLetter letter) =>
        Spellings[letter.Run].AsSpan(letter.Start, letter.Length);

    public string[] WithoutRemarks()
    {
        StringBuilder[] kept = [.. Spellings.Select(_ => new StringBuilder())];
        foreach (XmlLetter letter in _letters.Where(letter => letter.Kind != XmlLetterKind.Remark))
        {
            kept[letter.Run].Append(SpellingOf(letter));
        }

        return [.. kept.Select(run => run.ToString())];
    }

    /// <summary>The same text with no layout in it, for a place where <c>xml:space</c> says otherwise.</summary>
    public XmlRuns Respell(XmlNodeWriter writer, Node text)
    {
        StringBuilder[] parts = [.. Spellings.Select(_ => new StringBuilder())];
        IEnumerable<XmlLetter> inText = _letters.Where(letter => letter.Position != XmlLetter.NotInText);
        foreach (XmlLetter letter in inText.DistinctBy(letter => letter.Position))
        {
            parts[letter.Run].Append(Text[letter.Position]);
        }

        string[] spellings = [.. parts.Select(part => writer.Escaper.Text(part.ToString(), text, lineBreak: null))];
        return new XmlRuns(spellings, _layout, writer.IsUnderPreserve);
    }

    /// <summary>Whether <c>]]&gt;</c> stands outside CDATA, which XML forbids.</summary>
    public bool HasStrayCDataEnd() => _letters.Exists(letter =>
        letter.Kind == XmlLetterKind.Plain
        && Spellings[letter.Run].AsSpan(letter.Start).StartsWith(XmlText.CDataClose));

    private static bool IsCharacter(in XmlLetter letter) =>
        letter.Kind is not (XmlLetterKind.Remark or XmlLetterKind.Silent);

    private static bool IsBlank(in XmlLetter letter) =>
        letter.Kind == XmlLetterKind.LineBreak || letter.Character is ' ' or '\t';

    private static bool IsText(XmlLetter letter) =>
        IsCharacter(letter) && (!IsBlank(letter) || letter.Kind is XmlLetterKind.Reference or XmlLetterKind.InCData);

    private bool HasText() => _letters.Exists(IsText);

    private string Join()
    {
        Span<XmlLetter> letters = CollectionsMarshal.AsSpan(_letters);
        StringBuilder text = new();
        int at = SkipLeadingLayout(letters);
        while (at < letters.Length)
        {
            int end = EndOfBlanks(letters, at, out bool hasLineBreak);
            Span<XmlLetter> stretch = letters[at..end];
            if (!hasLineBreak || KeepsSpace)
            {
                Append(stretch, text);
            }
            else if (text.Length == 0 || end == letters.Length)
            {
                MarkAsLayout(stretch, XmlLetter.NotInText);
            }
            else
            {
                MarkAsLayout(stretch, text.Length);
                text.Append(' ');
            }

            at = end;
        }

        return text.ToString();
    }

    // The reader starts to gather text at the first run that has more than whitespace and comments.
    private int SkipLeadingLayout(Span<XmlLetter> letters)
    {
        if (KeepsSpace || !_layout.IsLiteral)
        {
            return 0;
        }

        int firstRun = _letters.Find(StartsGathering).Run;
        int first = _letters.FindIndex(letter => letter.Run == firstRun);
        MarkAsLayout(letters[..first], XmlLetter.NotInText);
        return first;
    }

    private bool StartsGathering(XmlLetter letter) => letter.Kind switch
    {
        XmlLetterKind.Remark => SpellingOf(letter).StartsWith("<?"),
        XmlLetterKind.Silent => true,
        _ => IsText(letter),
    };

    /// <summary>Past the whitespace that starts here and any markup in it, or else past one letter.</summary>
    private static int EndOfBlanks(Span<XmlLetter> letters, int start, out bool hasLineBreak)
    {
        hasLineBreak = false;
        int end = start;
        while (end < letters.Length && (IsBlank(letters[end]) || !IsCharacter(letters[end])))
        {
            hasLineBreak |= letters[end].Kind == XmlLetterKind.LineBreak;
            end++;
        }

        return Math.Max(end, start + 1);
    }

    private static void Append(Span<XmlLetter> letters, StringBuilder text)
    {
        foreach (ref XmlLetter letter in letters)
        {
            if (IsCharacter(letter))
            {
                letter.Position = text.Length;
                text.Append(letter.Character);
            }
        }
    }

    private static void MarkAsLayout(Span<XmlLetter> letters, int position)
    {
        foreach (ref XmlLetter letter in letters)
        {
            if (IsCharacter(letter))
            {
                letter.Position = position;
                letter.IsLayout = true;
            }
        }
    }
}

using System.Text;

namespace DataSelect.Formats;

/// <summary>Splices a changed text into an element that has children and keeps some.</summary>
internal sealed class XmlMixedSplicer(EditContext context, XmlNodeWriter writer)
{
    private const string LostOrder = "the new text is written in one piece, so its order among the children changes";
    private const int ContinuationMask = 0b1100_0000;
    private const int ContinuationBits = 0b1000_0000;

    /// <summary>Whether line breaks had to go, so that new children must not bring any.</summary>
    public bool JoinsLines { get; private set; }

    /// <summary>Returns false, and changes nothing, when the text has to be replaced as a whole.</summary>
    public bool TryEdit(Node element, Node old, Node text)
    {
        if (XmlLayout.Of(element).Entities.HoldMarkup)
        {
            return false;
        }

        List<Range> places = XmlRuns.Find(element);
        XmlRuns runs = XmlRuns.Read(element, places);
        XmlRunEditor editor = new(runs, writer, XmlText.IsFromXml(text) ? text : old);
        IReadOnlyList<string>? edited = runs.Text == old.PlainText ? editor.Rewrite(text.PlainText) : null;
        if (edited is null)
        {
            if (!editor.IsUnrelated && XmlMixedContent.HasTextAfterChild(element))
            {
                context.Writing.Warn(element, LostOrder);
            }

            return false;
        }

        for (int i = 0; i < places.Count; i++)
        {
            ReplaceDifference(places[i], Encoding.UTF8.GetBytes(edited[i]));
        }

        JoinsLines = editor.JoinsLines;
        return true;
    }

    private static bool IsInsideCharacter(ReadOnlySpan<byte> text, int offset) =>
        offset < text.Length && (text[offset] & ContinuationMask) == ContinuationBits;

    // The ends of a run are left alone, since they may go with a child that is deleted.
    private void ReplaceDifference(Range place, ReadOnlySpan<byte> wanted)
    {
        ReadOnlySpan<byte> written = context.Source.Utf8[place];
        if (written.SequenceEqual(wanted))
        {
            return;
        }

        int start = written.CommonPrefixLength(wanted);
        while (IsInsideCharacter(wanted, start))
        {
            start--;
        }

        int fromEnd = 0;
        int mostFromEnd = Math.Min(written.Length, wanted.Length) - start;
        while (fromEnd < mostFromEnd && written[^(fromEnd + 1)] == wanted[^(fromEnd + 1)])
        {
            fromEnd++;
        }

        while (IsInsideCharacter(wanted, wanted.Length - fromEnd))
        {
            fromEnd--;
        }

        string text = Encoding.UTF8.GetString(wanted[start..^fromEnd]);
        context.Replace(place.Start.Value + start, place.End.Value - fromEnd, text);
    }
}

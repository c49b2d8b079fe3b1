namespace DataSelect.Formats;

/// <summary>
/// A stretch between children, comments and processing instructions. Its text is what lies within the whitespace at
/// its ends. Its run is the number of children before it.
/// </summary>
internal readonly record struct XmlPiece(int Start, int TextStart, int TextEnd, int End, int Run)
{
    public bool HasText => TextStart < TextEnd;

    public static List<XmlPiece> FindAll(SourceText source, int contentStart, int contentEnd, EntryPlan children)
    {
        List<XmlPiece> pieces = [];
        int start = contentStart;
        int nextChild = 0;
        int markup = NextMarkup(source, start, contentEnd);
        while (markup >= 0)
        {
            pieces.Add(Between(source, start, markup, run: nextChild));
            if (XmlText.IsTag(source, markup) && nextChild < children.Count)
            {
                // The loop must advance even for a child that has no tags here, such as one from an entity.
                start = Math.Max(markup + 1, XmlText.ElementEnd(children.Written(nextChild)));
                nextChild++;
            }
            else
            {
                start = XmlText.SkipMarkup(source, markup);
            }

            markup = NextMarkup(source, start, contentEnd);
        }

        pieces.Add(Between(source, Math.Min(start, contentEnd), contentEnd, run: nextChild));
        return pieces;
    }

    /// <summary>Where the next child, comment or processing instruction starts, or -1. CDATA is text.</summary>
    private static int NextMarkup(SourceText source, int offset, int contentEnd)
    {
        while (offset < contentEnd)
        {
            int found = source.Utf8[offset..contentEnd].IndexOf((byte)'<');
            if (found < 0)
            {
                break;
            }

            offset += found;
            if (!source.Has(offset, XmlText.CDataOpen))
            {
                return offset;
            }

            offset = XmlText.SkipMarkup(source, offset);
        }

        return -1;
    }

    private static XmlPiece Between(SourceText source, int start, int end, int run)
    {
        int textStart = Math.Min(end, source.SkipWhitespace(start));
        int textEnd = Math.Max(textStart, source.SkipWhitespaceBack(end));
        return new XmlPiece(start, textStart, textEnd, end, run);
    }
}

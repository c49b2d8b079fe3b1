namespace DataSelect.Formats;

/// <summary>Cuts the runs of text between an element's children into letters.</summary>
internal sealed class XmlRunReader(XmlEntities entities)
{
    public List<XmlLetter> Letters { get; } = [];

    public void Read(int index, string run)
    {
        bool isDeliberate = run.Contains("&#", StringComparison.Ordinal);
        int at = 0;
        while (at < run.Length)
        {
            if (run[at] == '&')
            {
                at = ReadReference(index, run, at);
            }
            else if (run[at] == '<')
            {
                at = ReadMarkup(index, run, at);
            }
            else
            {
                bool isLayout = !isDeliberate && run[at] is '\r' or '\n';
                at = ReadCharacter(index, run, at, isLayout ? XmlLetterKind.LineBreak : XmlLetterKind.Plain);
            }
        }
    }

    private static int After(string run, int start, string end)
    {
        int found = run.IndexOf(end, start, StringComparison.Ordinal);
        return found < 0 ? run.Length : found + end.Length;
    }

    private int ReadCharacter(int index, string run, int at, XmlLetterKind kind)
    {
        int length = run.AsSpan(at).StartsWith("\r\n") ? 2 : 1;
        char character = run[at] == '\r' ? '\n' : run[at];
        Letters.Add(new XmlLetter(index, at, length, character, kind));
        return at + length;
    }

    private int ReadReference(int index, string run, int start)
    {
        int end = After(run, start, ";");
        string text = entities.Expand(run[start..end]);
        if (text.Length == 0)
        {
            return Skip(index, start, end, XmlLetterKind.Silent);
        }

        int length = end - start;
        foreach (char character in text)
        {
            Letters.Add(new XmlLetter(index, start, length, character, XmlLetterKind.Reference));
            length = 0;
        }

        return end;
    }

    private int ReadMarkup(int index, string run, int start)
    {
        if (run.AsSpan(start).StartsWith("<!--"))
        {
            return Skip(index, start, After(run, start + "<!--".Length, "-->"), XmlLetterKind.Remark);
        }

        if (!run.AsSpan(start).StartsWith(XmlText.CDataOpen))
        {
            return Skip(index, start, After(run, start, "?>"), XmlLetterKind.Remark);
        }

        int at = Skip(index, start, start + XmlText.CDataOpen.Length, XmlLetterKind.Silent);
        int end = After(run, at, XmlText.CDataClose);
        while (at < end - XmlText.CDataClose.Length)
        {
            at = ReadCharacter(index, run, at, XmlLetterKind.InCData);
        }

        return Skip(index, at, end, XmlLetterKind.Silent);
    }

    private int Skip(int index, int start, int end, XmlLetterKind kind)
    {
        Letters.Add(new XmlLetter(index, start, end - start, '\0', kind));
        return end;
    }
}

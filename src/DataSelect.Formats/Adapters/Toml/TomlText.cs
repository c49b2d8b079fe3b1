namespace DataSelect.Formats;

/// <summary>Finds the parts of a written TOML entry that its span does not give.</summary>
internal static class TomlText
{
    private const int NoPlace = -1;

    extension(Node node)
    {
        public TomlForm Form => (TomlForm)node.Span.Style;
    }

    /// <summary>Just past the one key, bare or quoted, at <paramref name="offset"/>.</summary>
    public static int SkipKey(SourceText source, int offset)
    {
        if (source[offset] is '"' or '\'')
        {
            return source.SkipQuoted(offset, backslashEscapes: source[offset] == '"');
        }

        while (TomlSpelling.IsBareKeyCharacter(source[offset]))
        {
            offset++;
        }

        return offset;
    }

    /// <summary>Just past the dotted key at <paramref name="offset"/>.</summary>
    public static int SkipDottedKey(SourceText source, int offset)
    {
        int end = SkipKey(source, offset);
        int next = source.SkipSpaces(end);
        while (source[next] == '.')
        {
            end = SkipKey(source, source.SkipSpaces(next + 1));
            next = source.SkipSpaces(end);
        }

        return end;
    }

    /// <summary>Where one part starts of the dotted key at <paramref name="offset"/>. The first has index 0.</summary>
    public static int KeyPartStart(SourceText source, int offset, int index)
    {
        for (int i = 0; i < index; i++)
        {
            int dot = source.SkipSpaces(SkipKey(source, offset));
            offset = source.SkipSpaces(dot + 1);
        }

        return offset;
    }

    /// <summary>Where the dotted key starts in the header at <paramref name="header"/>.</summary>
    public static int HeaderKeyStart(SourceText source, int header) =>
        source.SkipSpaces(header + CountBrackets(source, header));

    /// <summary>Where the comment of an entry goes, or -1 for a table that has no line of its own.</summary>
    public static int CommentPlace(Node entry) => entry.Form switch
    {
        TomlForm.Value => BracketComments.PlaceOf(entry),
        TomlForm.Header => HeaderEnd(entry.Span.Source!, entry.Span.Start),
        _ => NoPlace,
    };

    private static int HeaderEnd(SourceText source, int header)
    {
        int keyEnd = SkipDottedKey(source, HeaderKeyStart(source, header));
        return source.SkipSpaces(keyEnd) + CountBrackets(source, header);
    }

    // One for [table], and two for [[array]].
    private static int CountBrackets(SourceText source, int header) => source[header + 1] == '[' ? 2 : 1;
}

namespace DataSelect.Formats;

/// <summary>Finds the parts of a written TOML entry that its span does not give.</summary>
internal static class TomlText
{
    private const int NoPlace = -1;

    extension(Node node)
    {
        public TomlForm Form => (TomlForm)node.Span.Style;

        /// <summary>The form of a node that may come from anywhere; null unless it was read from TOML.</summary>
        public TomlForm? SourceForm => node.Span.Source?.Format is TomlFormat ? node.Form : null;

        /// <summary>Whether the node was read from lines under headers, or from a whole file.</summary>
        public bool ComesFromSections => node.SourceForm is not (null or TomlForm.Value or TomlForm.Dotted);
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

    /// <summary>Where each part starts of the dotted key at <paramref name="offset"/>.</summary>
    public static List<int> KeyParts(SourceText source, int offset)
    {
        List<int> starts = [offset];
        int next = source.SkipSpaces(SkipKey(source, offset));
        while (source[next] == '.')
        {
            starts.Add(source.SkipSpaces(next + 1));
            next = source.SkipSpaces(SkipKey(source, starts[^1]));
        }

        return starts;
    }

    /// <summary>Where each part starts of the name in the header at which a table starts.</summary>
    public static List<int> NameParts(Node table)
    {
        SourceText source = table.Span.Source!;
        return KeyParts(source, HeaderKeyStart(source, table.Span.Start));
    }

    /// <summary>Spells the key of a value, in the quotes that it has where the value was read.</summary>
    public static string KeyOf(string key, Node value)
    {
        if (value.Span.Source is not { } source || LastKeyPart(value) is not int start)
        {
            return TomlSpelling.Key(key);
        }

        string written = source.Slice(start, SkipKey(source, start));
        bool hasEscapes = key.Contains('\\', StringComparison.Ordinal);
        bool isSameKey = written == $"'{key}'" || (written == $"\"{key}\"" && !hasEscapes);
        return isSameKey ? written : TomlSpelling.Key(key);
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

    /// <summary>Just past the header at <paramref name="header"/>.</summary>
    public static int HeaderEnd(SourceText source, int header)
    {
        int keyEnd = SkipDottedKey(source, HeaderKeyStart(source, header));
        return source.SkipSpaces(keyEnd) + CountBrackets(source, header);
    }

    private static int? LastKeyPart(Node value)
    {
        SourceSpan span = value.Span;
        return value.SourceForm switch
        {
            TomlForm.Value when span.EntryStart < span.Start => KeyParts(span.Source!, span.EntryStart)[^1],
            TomlForm.Dotted => span.Start,
            TomlForm.Header or TomlForm.TableArray => NameParts(value)[^1],
            _ => null,
        };
    }

    // One for [table], and two for [[array]].
    private static int CountBrackets(SourceText source, int header) => source[header + 1] == '[' ? 2 : 1;
}

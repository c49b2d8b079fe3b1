namespace DataSelect.Formats;

/// <summary>Where the header, the key and the separator of a line stand, by the rules of a dialect.</summary>
internal static class IniLines
{
    extension(IniRules rules)
    {
        /// <summary>Just past the bracket that closes the header at <paramref name="start"/>, or -1.</summary>
        public int HeaderEnd(SourceText source, int start)
        {
            int end = IniText.HeaderEnd(source, start);
            if (!rules.EntryMayFollowHeader || source[start] != '[')
            {
                return end;
            }

            int first = FirstBracketEnd(source, start);
            bool entryFollows = first >= 0 && source.Utf8[first..source.LineEnd(first)].Contains((byte)'=');
            if (end < 0 || (entryFollows && source.IsBlank(first)))
            {
                return first;
            }

            return end;
        }

        /// <summary>Where an entry's key ends, and where its separator is: -1 for a key alone.</summary>
        public (int KeyEnd, int Separator) SplitEntry(SourceText source, int start)
        {
            if (rules.Separators is not { } separators)
            {
                return IniText.SplitEntry(source, start);
            }

            if (rules.HasDirectives && source[start] == '!')
            {
                return (source.SkipSpacesBack(source.LineEnd(start)), -1);
            }

            int at = rules.Values.SkipKey(source, start);
            while (!source.IsLineEnd(at) && !StartsComment(rules, source[at]))
            {
                if (separators.Contains(source[at], StringComparison.Ordinal))
                {
                    return (Math.Max(start, source.SkipSpacesBack(at)), at);
                }

                at++;
            }

            return (Math.Max(start, source.SkipSpacesBack(at)), -1);
        }
    }

    private static bool StartsComment(IniRules rules, char character)
    {
        foreach (string marker in rules.TrailingComments)
        {
            if (marker[0] == character)
            {
                return true;
            }
        }

        return false;
    }

    private static int FirstBracketEnd(SourceText source, int start)
    {
        int at = start + 1;
        while (!source.IsLineEnd(at))
        {
            if (source[at] == ']')
            {
                return at + 1;
            }

            int quotedEnd = source[at] == '"' ? QuotedText.EndOnLine(source, at, backslashEscapes: true) : -1;
            at = Math.Max(quotedEnd, at + 1);
        }

        return -1;
    }
}

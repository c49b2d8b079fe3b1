namespace DataSelect.Formats;

/// <summary>Finds the actions of Go and Jinja templates, without regard to the YAML around them.</summary>
internal sealed class YamlActionScanner(SourceText source)
{
    /// <summary>The length of <c>{{</c>, <c>%}</c> and the like.</summary>
    public const int MarkLength = 2;

    private const int NotClosed = -1;

    // Once a comment runs on to the end of the text, so do all later ones.
    private bool _lacksGoCommentEnd;
    private bool _lacksJinjaCommentEnd;

    /// <summary>A quick test that rules out most texts.</summary>
    public static bool MayOccur(ReadOnlySpan<byte> utf8) =>
        utf8.IndexOf("{{"u8) >= 0 || utf8.IndexOf("{%"u8) >= 0 || utf8.IndexOf("{#"u8) >= 0;

    public static bool IsOpener(SourceText source, int offset)
    {
        if (source[offset] != '{')
        {
            return false;
        }

        // A shell script has ${#name} and ${%name}.
        return source[offset + 1] == '{' || (source[offset + 1] is '%' or '#' && source[offset - 1] != '$');
    }

    /// <summary>All the actions, in order. A block that opens and closes on one line counts as one.</summary>
    public List<YamlAction> FindAll()
    {
        List<YamlAction> actions = [];
        Stack<int> openOnLine = new();
        int at = 0;
        while (at < source.Length)
        {
            int start = source.After(at, "{"u8) - 1;
            if (!TryScan(start, out at))
            {
                continue;
            }

            if (actions.Count > 0 && source.SpansLines(actions[^1].End, start))
            {
                openOnLine.Clear();
            }

            Add(new YamlAction(start, at, YamlActionRoles.Of(source.Slice(start, at))), actions, openOnLine);
        }

        return actions;
    }

    /// <summary>Whether an action starts at an offset.</summary>
    /// <param name="start">The offset.</param>
    /// <param name="end">Just past the action, or else where to go on looking.</param>
    public bool TryScan(int start, out int end)
    {
        end = start + 1;
        if (!IsOpener(source, start))
        {
            return false;
        }

        int body = start + MarkLength;
        return source[start + 1] switch
        {
            '#' => TrySkipComment(body, "#}"u8, ref _lacksJinjaCommentEnd, out end),
            '%' => TryFindCloser(body, "%}", out end),
            _ => TryScanExpression(body, out end),
        };
    }

    private static void Add(YamlAction action, List<YamlAction> actions, Stack<int> openOnLine)
    {
        if (action.Role == YamlActionRole.Close && openOnLine.TryPop(out int opener))
        {
            action = new YamlAction(actions[opener].Start, action.End, YamlActionRole.Output);
            actions.RemoveRange(opener, actions.Count - opener);
        }
        else if (action.Opens)
        {
            openOnLine.Push(actions.Count);
        }

        actions.Add(action);
    }

    private bool TryScanExpression(int body, out int end)
    {
        end = source.SkipWhitespace(source[body] == '-' ? body + 1 : body);
        if (StartsMapEntry(end))
        {
            return false;
        }

        bool isComment = source.Has(end, "/*");
        if (isComment && !TrySkipComment(end + MarkLength, "*/"u8, ref _lacksGoCommentEnd, out end))
        {
            return false;
        }

        return TryFindCloser(end, "}}", out end);
    }

    // "{{a: 1}}" is a map in a map, and no template language would take it.
    private bool StartsMapEntry(int offset)
    {
        int end = offset;
        while (char.IsAsciiLetterOrDigit(source[end]) || source[end] is '_' or '-')
        {
            end++;
        }

        return end > offset && source[end] == ':' && source.IsBlank(end + 1);
    }

    private bool TrySkipComment(int text, ReadOnlySpan<byte> closer, ref bool lacksCloser, out int end)
    {
        end = text;
        int length = lacksCloser ? NotClosed : source.Utf8[text..].IndexOf(closer);
        if (length == NotClosed)
        {
            lacksCloser = true;
            return false;
        }

        end = text + length + closer.Length;
        return true;
    }

    private bool TryFindCloser(int from, string closer, out int at)
    {
        int depth = 0;
        at = from;
        while (at < source.Length)
        {
            if (depth == 0 && source.Has(at, closer))
            {
                at += closer.Length;
                return true;
            }

            // A backslash outside a string is YAML's own escape, as in "{{ f \"x\" }}".
            char character = source[at];
            if (character == '\\' || IsOpener(source, at) || (character == '}' && depth == 0))
            {
                return false;
            }

            if (character is '{' or '}')
            {
                depth += character == '{' ? 1 : -1;
            }

            at = character is '"' or '\'' or '`' ? SkipString(at) : at + 1;
        }

        return false;
    }

    // Only Go's raw strings may take several lines. A quote that nothing closes is an ordinary character.
    private int SkipString(int start)
    {
        char quote = source[start];
        bool isRaw = quote == '`';
        int at = start + 1;
        while (at < source.Length && (isRaw || !source.IsLineEnd(at)))
        {
            if (source[at] == quote)
            {
                return at + 1;
            }

            at += source[at] == '\\' && !isRaw ? 2 : 1;
        }

        return start + 1;
    }
}

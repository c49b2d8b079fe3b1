using YamlDotNet.Core.Events;

namespace DataSelect.Formats;

/// <summary>Steps over what stands between the scalars of a YAML text, and refuses what may not stand there.</summary>
/// <remarks>YamlDotNet lets some of that pass, such as the comments in <c>'x'#c</c> and <c>%YAML 1.2#c</c>.</remarks>
internal sealed class YamlCursor(ReadContext context, SourceText text)
{
    private readonly SourceText _source = text;

    /// <summary>Just past the last thing that was read.</summary>
    public int Position { get; set; }

    /// <summary>An error at the next token, or at the end of the text when none is left.</summary>
    public DataFormatException Unexpected()
    {
        int textEnd = _source.SkipWhitespaceBack(_source.Length);
        return YamlErrors.Invalid(context, Math.Min(Peek(), textEnd));
    }

    /// <summary>Moves past any directives and marker, and returns where they start.</summary>
    public int EnterDocument()
    {
        // Only the first document, and one after "...", may have directives or do without a marker.
        bool followsEndMarker = SkipEndMarkers();
        bool startsAfresh = followsEndMarker || Position == 0;

        Position = YamlText.SkipByteOrderMark(_source, Peek());
        int start = Position;
        if (startsAfresh)
        {
            SkipDirectives();
        }

        int next = Peek();
        bool hasDirectives = next != start;
        if (YamlText.IsStartMarker(_source, next))
        {
            Position = next + YamlText.MarkerLength;
        }
        else if (!startsAfresh || hasDirectives)
        {
            throw Unexpected();
        }

        return start;
    }

    public void ExpectEnd()
    {
        SkipEndMarkers();
        if (Peek() < _source.Length)
        {
            throw Unexpected();
        }
    }

    /// <summary>Moves to the next token and returns where it starts.</summary>
    public int NextToken(in YamlSite site)
    {
        Position = Peek();
        if (site.IsInFlow && _source.StartsLine(Position))
        {
            YamlIndentation.CheckFlowLine(context, Position, site.Indent);
        }

        return Position;
    }

    /// <summary>Moves past <paramref name="indicator"/> and returns where it stands.</summary>
    public int Expect(char indicator, in YamlSite site)
    {
        int offset = NextToken(site);
        if (_source[offset] != indicator)
        {
            throw Unexpected();
        }

        Position = offset + 1;
        return offset;
    }

    /// <summary>Moves to the next entry of a collection and returns where it starts.</summary>
    public int NextEntry(in YamlSite site, bool afterComma)
    {
        if (afterComma)
        {
            Expect(',', site);
        }

        return NextToken(site);
    }

    /// <summary>Moves past the closing bracket of a flow collection, and past any comma before that.</summary>
    public void CloseFlow(char bracket, in YamlSite site)
    {
        int next = NextToken(site);
        if (_source[next] == ',')
        {
            Position = next + 1;
        }

        Expect(bracket, site);
    }

    /// <summary>At the start of an entry, moves past the <c>?</c> of an explicit key, if there is one.</summary>
    public bool TakeQuestionMark()
    {
        if (_source[Position] != '?' || !_source.IsBlank(Position + 1))
        {
            return false;
        }

        Position++;
        return true;
    }

    /// <summary>Moves past the colon after a key, if this entry has one.</summary>
    public bool TakeColon(in YamlSite site, bool isExplicit, bool isValueLeftOut)
    {
        int next = Peek();
        if (_source[next] == ':' && IsColonOfEntry(next, site, isExplicit))
        {
            Position = next + 1;
            return true;
        }

        // A key can stand alone only as in "{a, b}" or "? a".
        bool mayLackColon = isValueLeftOut && (site.IsInFlow || isExplicit);
        if (!mayLackColon)
        {
            throw Unexpected();
        }

        return false;
    }

    /// <summary>Moves past the anchor and tag that the event says the node has, which come in either order.</summary>
    public YamlProperties ReadProperties(NodeEvent node, in YamlSite site, out int anchorOffset)
    {
        YamlProperties found = YamlProperties.NoneAfter(Position);
        anchorOffset = -1;
        int count = CountProperties(node);
        for (int i = 0; i < count; i++)
        {
            int start = NextToken(site);
            if (_source[start] is not ('&' or '!'))
            {
                throw Unexpected();
            }

            Position = YamlText.SkipProperty(_source, start);
            if (_source[start] == '&')
            {
                anchorOffset = start;
            }
            else if (!node.Tag.IsEmpty)
            {
                found = found with { TagStart = start, TagEnd = Position, Tag = YamlSchema.Shorten(node.Tag.Value) };
            }
        }

        return found with { End = Position };
    }

    private static int CountProperties(NodeEvent node)
    {
        int count = 0;
        if (!node.Anchor.IsEmpty)
        {
            count++;
        }

        if (!node.Tag.IsEmpty)
        {
            count++;
        }

        return count;
    }

    private bool IsColonOfEntry(int colon, in YamlSite site, bool isExplicit)
    {
        if (site.IsInFlow || !isExplicit)
        {
            return true;
        }

        // The colon of "? a" stands right below the question mark. A line such as ":x: 1" starts the next key instead.
        return _source.Column(colon) == site.Indent && _source.IsBlank(colon + 1);
    }

    private void SkipDirectives()
    {
        while (_source[Peek()] == '%')
        {
            int directive = Peek();
            Position = _source.LineEnd(directive);
            if (_source.Has(directive, "%YAML "))
            {
                CheckCommentInLine(directive, Position);
            }
        }
    }

    private void CheckCommentInLine(int start, int end)
    {
        int hash = _source.Utf8[start..end].IndexOf((byte)'#');
        if (hash >= 0)
        {
            CheckSpaceBeforeComment(start + hash);
        }
    }

    private void CheckSpaceBeforeComment(int hash)
    {
        if (hash > 0 && !_source.IsBlank(hash - 1))
        {
            throw context.Error(hash, "a comment needs a space before its #");
        }
    }

    // Returns whether there was any.
    private bool SkipEndMarkers()
    {
        int before = Position;
        while (YamlText.IsEndMarker(_source, Peek()))
        {
            Position = Peek() + YamlText.MarkerLength;
        }

        return Position > before;
    }

    // Where the next token starts, past whitespace and comments.
    private int Peek()
    {
        int next = _source.SkipWhitespace(Position);
        if (_source[next] != '#')
        {
            return next;
        }

        CheckSpaceBeforeComment(next);
        return CommentStyle.Hash.SkipTrivia(_source, next);
    }
}

using YamlDotNet.Core.Events;

namespace DataSelect.Formats;

/// <summary>Steps over what stands between the scalars of a YAML text, and enforces the rules there that YamlDotNet lets pass.</summary>
internal sealed class YamlCursor(ReadContext context)
{
    private readonly SourceText _source = context.Source;

    /// <summary>Just past the last thing that was read.</summary>
    public int Position { get; set; }

    public DataFormatException Unexpected() => context.Error(Math.Min(Peek(), _source.SkipWhitespaceBack(_source.Length)), "this is not valid YAML here");

    /// <summary>Moves past any directives and marker, and returns where they start.</summary>
    public int EnterDocument()
    {
        bool mayBeBare = SkipDocumentEnds() || Position == 0;
        Position = YamlText.SkipByteOrderMark(_source, Peek());
        int start = Position;
        while (_source[Peek()] == '%' && mayBeBare)
        {
            int directive = Peek();
            Position = _source.LineEnd(directive);
            if (_source.Has(directive, "%YAML ") && _source.Utf8[directive..Position].IndexOf((byte)'#') is > 0 and int hash && !_source.IsBlank(directive + hash - 1))
            {
                throw context.Error(directive + hash, "a comment needs a space before its #");
            }
        }

        if (YamlText.IsMarker(_source, Peek(), "---"))
        {
            Position = Peek() + 3;
        }
        else
        {
            Position = mayBeBare && start == Peek() ? start : throw Unexpected();
        }

        return start;
    }

    public void ExpectEnd()
    {
        SkipDocumentEnds();
        if (Peek() < _source.Length)
        {
            throw Unexpected();
        }
    }

    /// <summary>Moves to the next token and returns where it starts.</summary>
    public int NextToken(in Site site)
    {
        Position = Peek();
        if ((site.Style & YamlStyle.InFlow) != 0 && _source.StartsLine(Position))
        {
            // Many files close a bracket at the indentation of its key, which other readers accept too.
            CheckContinuation(_source.LineStart(Position), site, isLenient: !context.Strict && _source[Position] is ']' or '}');
        }

        return Position;
    }

    /// <summary>Refuses a quoted scalar whose further lines are indented too little.</summary>
    public void CheckQuotedLines(in SourceSpan scalar, in Site site)
    {
        for (int line = scalar.Start; _source.SpansLines(line, scalar.End);)
        {
            line = _source.NextLine(line);
            CheckContinuation(line, site, isLenient: !context.Strict && _source[_source.SkipSpaces(line)] == _source[scalar.Start]);
        }
    }

    /// <summary>Moves past <paramref name="indicator"/> and returns where it stands.</summary>
    public int Expect(char indicator, in Site site) => _source[NextToken(site)] == indicator ? Position++ : throw Unexpected();

    /// <summary>The column of a block collection that starts at <paramref name="start"/>.</summary>
    public int BlockIndent(int start) => _source.Utf8[_source.SkipSpacesBack(start)..start].Contains((byte)'\t')
        ? throw context.Error(start, "a tab cannot indent YAML; use spaces")
        : _source.Column(start);

    public int NextFlowEntry(in Site site, bool isFirst)
    {
        if (!isFirst)
        {
            Expect(',', site);
        }

        return NextToken(site);
    }

    public int CloseFlow(char bracket, in Site site)
    {
        int next = NextToken(site);
        Position = _source[next] == ',' ? next + 1 : next;
        return Expect(bracket, site) + 1;
    }

    /// <summary>Moves past the colon after a key, if this entry has one.</summary>
    public bool TakeColon(in Site site, bool isExplicit, bool isOptional)
    {
        int next = Peek();
        bool inFlow = (site.Style & YamlStyle.InFlow) != 0;

        // After an explicit key, a line such as ":x: 1" starts the next key.
        bool continuesExplicitKey = isExplicit && !inFlow && _source.Column(next) == site.Indent && _source.IsBlank(next + 1);
        if (_source[next] == ':' && (inFlow || !isExplicit || continuesExplicitKey))
        {
            Position = next + 1;
            return true;
        }

        return isOptional && (inFlow || isExplicit) ? false : throw Unexpected();
    }

    /// <summary>Moves past the anchor and tag that the event says the node has.</summary>
    public YamlProperties ReadProperties(NodeEvent node, in Site site, out int anchorOffset)
    {
        YamlProperties found = new(Position, Position);
        anchorOffset = -1;
        for (int left = (node.Anchor.IsEmpty ? 0 : 1) + (node.Tag.IsEmpty ? 0 : 1); left > 0; left--)
        {
            int start = NextToken(site);
            Position = _source[start] is '&' or '!' ? YamlText.SkipProperty(_source, start) : throw Unexpected();
            anchorOffset = _source[start] == '&' ? start : anchorOffset;
            found = _source[start] == '&' || node.Tag.IsEmpty ? found : found with { TagStart = start, TagEnd = Position, Tag = Shorten(node.Tag.Value) };
        }

        return found with { End = Position };
    }

    private static string Shorten(string tag) =>
        tag.StartsWith(YamlSchema.StandardTagPrefix, StringComparison.Ordinal) ? "!!" + tag[YamlSchema.StandardTagPrefix.Length..] : tag;

    private void CheckContinuation(int line, in Site site, bool isLenient)
    {
        int spaces = _source.IndentAt(line).TakeWhile(c => c == ' ').Count();
        if (spaces + (isLenient ? 1 : 0) <= site.Indent && !_source.IsBlankLine(line))
        {
            throw context.Error(line + spaces, _source[line + spaces] == '\t'
                ? "a tab cannot indent YAML; use spaces"
                : "this line continues a value, so it must be indented more than its key; or is a bracket or quote left open above?");
        }
    }

    private bool SkipDocumentEnds()
    {
        int before = Position;
        while (YamlText.IsMarker(_source, Peek(), "..."))
        {
            Position = Peek() + 3;
        }

        return Position > before;
    }

    private int Peek()
    {
        int next = _source.SkipWhitespace(Position);
        if (_source[next] != '#')
        {
            return next;
        }

        return next == 0 || _source.IsBlank(next - 1)
            ? CommentStyle.Hash.SkipTrivia(_source, next)
            : throw context.Error(next, "a comment needs a space before its #");
    }
}

namespace DataSelect.Formats;

/// <summary>Finds how a JSON text indents, and how it spaces its colons and commas, each when first asked.</summary>
/// <param name="context">Has the text and the nodes that were read from it.</param>
/// <param name="oneLineEach">Whether the root is a list of lines, as in JSON Lines.</param>
internal sealed class JsonSpacing(EditContext context, bool oneLineEach)
{
    private const string UsualIndentStep = "  ";
    private const string TightColon = ":";
    private const string SpacedColon = ": ";

    private readonly SourceText _source = context.Source;
    private readonly Dictionary<NodeKind, string> _paddings = [];
    private bool? _isMinified;

    /// <summary>Whether the text's first value has no whitespace, and so no layout at all.</summary>
    public bool IsMinified => _isMinified ??= DetectMinified();

    public string IndentStep => field ??= DetectIndentStep();

    // The style of a container that stands on one line.
    private JsonStyle OneLine => field ??= DetectOneLineStyle();

    /// <summary>The comma between entries on one line: that of a model if it has one, else the file's.</summary>
    public string CommaLike(Node? model)
    {
        if (model is null || !HasCommaAfterFirstEntry(model))
        {
            return OneLine.Comma;
        }

        return _source.IsBlank(model.Children[0].Span.End + 1) ? ", " : ",";
    }

    /// <summary>What stands inside the brackets on one line: as in a model, else as in the file.</summary>
    public string PaddingLike(Node? model, NodeKind kind)
    {
        if (model is not null && PaddingOf(model) is { } padding)
        {
            return padding;
        }

        if (!_paddings.TryGetValue(kind, out string? usual))
        {
            usual = DetectPadding(kind);
            _paddings[kind] = usual;
        }

        return usual;
    }

    /// <summary>The colon for a new entry: that of its neighbour if it has one to copy, else the file's.</summary>
    public string ColonBeside(Node? neighbour)
    {
        if (neighbour is not null && ColonOf(neighbour) is { } colon)
        {
            return colon;
        }

        return OneLine.Colon;
    }

    private bool DetectMinified()
    {
        Node first = context.Root;
        if ((oneLineEach || first.IsDocuments) && !first.Children.IsEmpty)
        {
            first = first.Children[0];
        }

        int at = first.Span.Start;
        while (at < first.Span.End && !_source.IsBlank(at))
        {
            at = _source[at] == '"' ? _source.SkipQuoted(at, backslashEscapes: true) : at + 1;
        }

        return at >= first.Span.End;
    }

    private string DetectPadding(NodeKind kind)
    {
        if (OneLine.Colon == TightColon)
        {
            return "";
        }

        Node? container = context.Root.FirstBelow(node => node.Kind == kind && PaddingOf(node) is not null);
        return container is null ? "" : PaddingOf(container)!;
    }

    // Null unless the first entry follows its bracket on the same line.
    private string? PaddingOf(Node container)
    {
        if (container.Children.IsEmpty)
        {
            return null;
        }

        int inside = container.Span.Start + 1;
        int firstEntry = container.Children[0].Span.EntryStart;
        if (_source[container.Span.Start] is not ('[' or '{') || _source.SkipSpaces(inside) != firstEntry)
        {
            return null;
        }

        return _source.Slice(inside, firstEntry);
    }

    // Where the text shows only its colons or only its commas, the other follows. Where it shows neither, JSON is
    // spaced and JSON Lines is not.
    private JsonStyle DetectOneLineStyle()
    {
        string? colon = FindFirstColon();
        bool? isCommaSpaced = IsFirstCommaSpaced();
        if (colon is null)
        {
            bool isSpaced = isCommaSpaced ?? !oneLineEach;
            colon = isSpaced ? SpacedColon : TightColon;
        }

        isCommaSpaced ??= colon != TightColon;
        string comma = isCommaSpaced.Value ? ", " : ",";
        return new JsonStyle { Colon = colon, Comma = comma };
    }

    private string? FindFirstColon()
    {
        Node? entry = context.Root.FirstBelow(node => node != context.Root && ColonOf(node) is not null);
        if (entry is null)
        {
            return null;
        }

        return ColonOf(entry);
    }

    // Null when no container has a comma directly after its first entry.
    private bool? IsFirstCommaSpaced()
    {
        Node? container = context.Root.FirstBelow(HasCommaAfterFirstEntry);
        if (container is null)
        {
            return null;
        }

        int comma = container.Children[0].Span.End;
        return _source.IsBlank(comma + 1);
    }

    private bool HasCommaAfterFirstEntry(Node node) =>
        node.Children.Length > 1 && _source[node.Children[0].Span.End] == ',';

    // Null for a value without a key, and for a colon with a comment or unusual spaces around it.
    private string? ColonOf(Node entry)
    {
        SourceSpan span = entry.Span;
        if (span.EntryStart >= span.Start)
        {
            return null;
        }

        int keyEnd = _source.SkipQuoted(span.EntryStart, backslashEscapes: true);
        string colon = _source.Slice(keyEnd, span.Start);
        return colon is TightColon or SpacedColon or " : " ? colon : null;
    }

    private string DetectIndentStep()
    {
        Node? container = context.Root.FirstBelow(node => IndentStepIn(node) is not null);
        if (container is null)
        {
            return UsualIndentStep;
        }

        return IndentStepIn(container)!;
    }

    // How much deeper than its own line a container's first entry is indented, if that entry starts a line.
    private string? IndentStepIn(Node container)
    {
        if (oneLineEach || container.IsDocuments || container.Children.IsEmpty)
        {
            return null;
        }

        int firstEntry = container.Children[0].Span.EntryStart;
        if (!_source.StartsLine(firstEntry))
        {
            return null;
        }

        string outer = _source.IndentAt(container.Span.Start);
        string inner = _source.IndentAt(firstEntry);
        if (!inner.StartsWith(outer, StringComparison.Ordinal))
        {
            return null;
        }

        return inner[outer.Length..];
    }
}

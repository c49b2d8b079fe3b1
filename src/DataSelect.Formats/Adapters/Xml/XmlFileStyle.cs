namespace DataSelect.Formats;

/// <summary>Finds out how an edited file is written, so that new text looks the same.</summary>
internal sealed class XmlFileStyle(EditContext context, XmlTransplanter transplanter)
{
    private const string DefaultStep = "  ";

    private readonly SourceText _source = context.Source;
    private readonly Node? _root = context.Root.Children is [Node only] ? only : null;
    private (string? Step, bool IsKnown) _written;

    /// <summary>A writer in that style. It is made only when needed, because that may visit every node.</summary>
    public XmlNodeWriter Writer => field ??= CreateWriter();

    public XmlTransplanter Transplanter => transplanter;

    public XmlAncestry Ancestry { get; } = new();

    /// <summary>How far the file indents children, or null when none has a line of its own.</summary>
    public string? WrittenStep
    {
        get
        {
            if (!_written.IsKnown)
            {
                _written = (FindStep(_root), IsKnown: true);
            }

            return _written.Step;
        }
    }

    /// <summary>A writer for the text of a written element.</summary>
    public XmlNodeWriter WriterInside(Node element)
    {
        bool keepsSpace = XmlText.KeepsSpace(element);
        return Writer with { KeepsSpace = keepsSpace, IsUnderPreserve = keepsSpace };
    }

    /// <summary>A writer for one new element, which is laid out like its neighbour even under xml:space.</summary>
    public XmlNodeWriter WriterAt(string name, Node? neighbour, Node? parent) => Writer with
    {
        Output = new TextOutput(),
        Look = new XmlLook(name, neighbour),
        Step = StepBetween(parent, neighbour) ?? Writer.Step,
        IsUnderPreserve = parent is not null && XmlText.KeepsSpace(parent),
    };

    private XmlNodeWriter CreateWriter()
    {
        return new XmlNodeWriter(context.Writing, new TextOutput())
        {
            Escaper = new XmlEscaper(context.Writing, context.Root),
            Ancestry = Ancestry,
            Transplanter = transplanter,
            NewLine = _source.NewLine,
            Step = WrittenStep ?? DefaultStep,
            EmptyEnd = FindEmptyEnd(_root),
            Quote = FindQuote(_root),
        };
    }

    // Null unless the child stands further in than its parent, and both start their lines.
    private string? StepBetween(Node? parent, Node? child)
    {
        if (parent is null || child is null || !IsElementOnOwnLine(parent) || !IsElementOnOwnLine(child))
        {
            return null;
        }

        string outer = _source.IndentAt(parent.Span.EntryStart);
        string inner = _source.IndentAt(child.Span.EntryStart);
        bool isFurtherIn = inner.Length > outer.Length && inner.StartsWith(outer, StringComparison.Ordinal);
        return isFurtherIn ? inner[outer.Length..] : null;
    }

    private static Node? FirstWritten(Node? root, Func<Node, bool> test) =>
        root?.FirstBelow(node => node.Span.Source is not null && test(node));

    private string? FindStep(Node? root)
    {
        if (FirstWritten(root, node => node != root && IsElementOnOwnLine(node)) is not { } child)
        {
            return null;
        }

        if (StepBetween(root, child) is { } step)
        {
            return step;
        }

        // Some files leave the children of the root at the margin, and indent only below those.
        MapNode? parent = FirstWritten(root, node => node is MapNode map && FirstStepIn(map) is not null) as MapNode;
        return parent is null ? _source.IndentAt(child.Span.EntryStart) : FirstStepIn(parent);
    }

    private string? FirstStepIn(MapNode parent) =>
        StepBetween(parent, XmlChildOrder.Grouped(parent).Select(child => child.Value).FirstOrDefault());

    private bool IsElementOnOwnLine(Node node) =>
        XmlText.FormOf(node) is XmlForm.Element or XmlForm.SelfClosing && _source.StartsLine(node.Span.EntryStart);

    private string FindEmptyEnd(Node? root)
    {
        Node? empty = FirstWritten(root, XmlText.IsSelfClosing);
        bool hasSpace = empty is not null && _source[empty.Span.End - " />".Length] == ' ';
        return hasSpace ? " />" : "/>";
    }

    private static bool HasChosenQuote(Node node) =>
        XmlText.FormOf(node) == XmlForm.Attribute && XmlLook.ChosenQuote(node) is not null;

    private char FindQuote(Node? root)
    {
        Node? attribute = FirstWritten(root, HasChosenQuote);
        if (attribute is null)
        {
            return '"';
        }

        return _source[attribute.Span.Start];
    }
}

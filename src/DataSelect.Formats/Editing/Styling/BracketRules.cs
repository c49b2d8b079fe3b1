namespace DataSelect.Formats;

/// <summary>How a format lays out a collection in brackets, on one line and on several.</summary>
/// <param name="Comments">How its comments are spelled.</param>
/// <param name="Step">How much deeper than its collection an entry stands.</param>
internal sealed record BracketRules(CommentStyle Comments, string Step)
{
    /// <summary>What parts two entries on one line.</summary>
    public string Comma { get; init; } = ", ";

    /// <summary>What stands inside the braces of a map on one line.</summary>
    public string Padding { get; init; } = "";

    /// <summary>Whether a comma follows the last item of a list on several lines.</summary>
    public bool HasFinalComma { get; init; }

    /// <summary>Whether the entries of a map on several lines have their signs lined up, and no commas.</summary>
    public bool HasBareMapLines { get; init; }

    /// <summary>Tells the collections that may take several lines.</summary>
    public Predicate<Node> CanSpread { get; init; } = _ => true;

    /// <summary>Spells a scalar that is written on several lines on one.</summary>
    public Func<ScalarNode, string> OnOneLine { get; init; } = scalar => JsonText.Quote(scalar.Text);

    /// <summary>The entries that are written for a child: itself, unless dotted keys make it.</summary>
    public Func<Node, IEnumerable<Node>> WrittenFor { get; init; } = child => [child];

    /// <summary>The entries between the brackets, in the order of the text, with the repeats of a key.</summary>
    public List<Node> EntriesOf(Node collection, EditContext context)
    {
        IEnumerable<Node> hidden = context.HiddenEntries(collection).Select(entry => entry.Value);
        IEnumerable<Node> entries = collection.Children.ToArray().SelectMany(WrittenFor).Concat(hidden);
        return [.. entries.OrderBy(entry => entry.Span.Start)];
    }

    /// <summary>The indentation that the first collection with its entries on their own lines gives them.</summary>
    public static string StepIn(EditContext context, Predicate<Node> hasBrackets, string usual)
    {
        SourceText source = context.Source;
        string OuterIndent(Node node) => source.IndentAt(node.Span.Start);
        string InnerIndent(Node node) => source.IndentAt(node.Children[0].Span.EntryStart);
        bool ShowsStep(Node node) =>
            !node.Children.IsEmpty
            && hasBrackets(node)
            && source.StartsLine(node.Children[0].Span.EntryStart)
            && InnerIndent(node).Length > OuterIndent(node).Length;

        if (context.Root.FirstBelow(ShowsStep) is not { } sample)
        {
            return usual;
        }

        return InnerIndent(sample)[OuterIndent(sample).Length..];
    }
}

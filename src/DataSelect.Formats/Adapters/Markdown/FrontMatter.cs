namespace DataSelect.Formats;

/// <summary>The front matter of a page as it was read, and the way between its own root and the page's.</summary>
/// <param name="Page">Where it stands.</param>
/// <param name="Text">The block alone.</param>
internal sealed record FrontMatter(MarkdownPage Page, ParsedText Text)
{
    public static FrontMatter Of(EditContext context) => (FrontMatter)context.Layout!;

    public static MapNode RequireMap(Node root, WriteContext context)
    {
        if (root is not MapNode map)
        {
            throw context.CannotHold(root, "is not a map, which front matter needs; --wrap KEY puts it under a key");
        }

        return map;
    }

    /// <summary>The page's root for a block.</summary>
    public Node RootOf(ParsedText block)
    {
        if (block.Root is not MapNode map)
        {
            SourceSpan start = block.Root.Span with { End = block.Root.Span.Start };
            throw new DataFormatException("the front matter is not a map of keys and values", start);
        }

        // As an edited form of the block's root, it does not claim that the whole page is its text.
        SourceSpan span = new(Page.Source, EntryStart: 0, Start: 0, End: Page.Source.Length);
        MapNode root = map.WithEntries(map);

        // To a reader of YAML the front matter is the page's first document, so [0] selects it too.
        return root.Annotate(span, NodeHints.Repeatable, map.Tag);
    }

    /// <summary>The block's root for the entries of an edited page.</summary>
    public Node BlockRootFor(MapNode root)
    {
        // The page's root is an edited form of the block's already, and may have been given comments.
        if (!root.IsAsRead && root.Span.Source == Page.Source)
        {
            return root.Annotate(Text.Root.Span, Text.Root.Hints, root.Tag);
        }

        return ((MapNode)Text.Root).WithEntries(root);
    }
}

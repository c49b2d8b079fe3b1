using System.Text;

namespace DataSelect.Formats;

/// <summary>A Markdown page, whose data is its front matter. The body is carried along, and never changed.</summary>
/// <remarks>
/// The root stands in the page, so that the body can be found from it. All below it stand in the block alone, which
/// its own format reads and edits.
/// </remarks>
/// <param name="dashed">The format between lines of <c>---</c>, in which new front matter is written too.</param>
/// <param name="plussed">The format between lines of <c>+++</c>.</param>
internal sealed class MarkdownFormat(IDataFormat dashed, IDataFormat plussed) : IDataFormat
{
    public string Name => "markdown";

    // The format inside warns of what it cannot hold.
    public FormatTraits Traits => FormatTraits.Tags;

    public IFormatEditor Editor => new MarkdownEditor();

    public ICommentSyntax Comments => new MarkdownComments();

    public bool MatchesFileName(string fileName) => Path.GetExtension(fileName) is ".md" or ".mdx" or ".markdown";

    // Dashes alone prove nothing, since they also separate the documents of YAML.
    public int Recognize(SourceText sample)
    {
        int fenceEnd = sample.SkipSpaces(MarkdownPage.TomlFence.Length);
        bool opensWithPluses = sample.Has(0, MarkdownPage.TomlFence) && sample.IsLineEnd(fenceEnd);
        return Evidence.For(Name, opensWithPluses ? Signs.Opening : Signs.None);
    }

    public Node Read(ReadContext context)
    {
        MarkdownPage page = MarkdownPage.Of(context.Source);
        FrontMatter matter = new(page, context.ReadPart(page.Block, FormatOf(page)));
        context.Layout = matter;
        return matter.RootOf(matter.Text);
    }

    public void Write(Node root, WriteContext context)
    {
        MapNode data = FrontMatter.RequireMap(root, context);
        SourceText source = data.FirstBelow(IsRootOfPage)?.Span.Source ?? new SourceText("");
        MarkdownPage page = MarkdownPage.Of(source);

        // The options that change the data have been applied.
        WriteContext block = new(new TextOutput(), context.Options with { Wrap = null });
        if (data.Count > 0)
        {
            block.Write(data, FormatOf(page));
            context.Warn(block.Warnings);
        }

        context.Output.Write(source.Utf8[..page.Start]);
        context.Output.Write(page.Replacement(Encoding.UTF8.GetString(block.Output.Pending.Span)));
        context.Output.Write(source.Utf8[page.End..]);
    }

    /// <summary>The format in which to show a value: that of the front matter, unless it is a whole page.</summary>
    public IDataFormat FormatFor(Node value)
    {
        if (IsRootOfPage(value))
        {
            return this;
        }

        SourceText? source = value.FirstBelow(node => node.Span.Source is not null)?.Span.Source;
        return source?.Format == plussed ? plussed : dashed;
    }

    private static bool IsRootOfPage(Node node) => node.Span.Source?.Format is MarkdownFormat;

    private IDataFormat FormatOf(MarkdownPage page) => page.Fence == MarkdownPage.TomlFence ? plussed : dashed;
}

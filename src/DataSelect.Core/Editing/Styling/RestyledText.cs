using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>A text on its way through the passes of <see cref="Restyling"/>.</summary>
/// <param name="text">A text that holds the data already.</param>
/// <param name="wanted">That data, with its decor.</param>
/// <param name="writing">The options, and where warnings go.</param>
internal sealed class RestyledText(ParsedText text, Node wanted, WriteContext writing)
{
    private List<Setting>? _settings;

    public ParsedText Text { get; private set; } = text;

    public WriteContext Writing => writing;

    /// <summary>The nodes with decor, in document order, as the last pass left them.</summary>
    public List<Setting> Settings => _settings ??= FindSettings();

    public IStyleSyntax? Syntax => Text.Format.Styles ?? Part.Source.Format?.Styles;

    public string FormatName => (Part.Source.Format ?? Part.Format).Name;

    // The text that the values were read from, which a format that wraps another holds only as a part of its own.
    private ParsedText Part
    {
        get
        {
            SourceText? source = Text.Root.Origin.Span.Source;
            return source == Text.Source ? Text : source?.Parsed ?? Text;
        }
    }

    /// <summary>Makes the splices of one pass, and proves that the data is the same afterwards.</summary>
    public void Splice(Action<EditContext> splice)
    {
        // Messages find the path of a node from this root.
        Node rootBefore = writing.Root;
        ParsedText part = Part;
        writing.Root = Text.Root;
        ParsedText edited = ExactEdit.Splice(part, writing, splice);
        writing.Root = rootBefore;

        Text = part == Text ? edited : WithPart(part.Source, edited.Source);
        _settings = null;
    }

    /// <summary>An error that names the path and place of a setting, for the caller to throw.</summary>
    public ConversionException Refusal(Setting setting, string reason)
    {
        // The place in the user's own text is the better one, but a new value has none there.
        if (setting is { Wanted.Span.Source: null, Written: { } written })
        {
            writing.Root = Text.Root;
            return writing.CannotHold(written, reason);
        }

        writing.Root = wanted;
        return writing.CannotHold(setting.Wanted, reason);
    }

    private ParsedText WithPart(SourceText old, SourceText edited)
    {
        if (!Text.Source.Utf8.Overlaps(old.Utf8, out int start))
        {
            throw new EditException($"{Text.Format.Name} has no styles here");
        }

        EditContext context = new(Text, writing);
        context.Replace(start, start + old.Length, edited.ToString());
        return Text.ReadAgain(context.Results().First(), writing.Warnings);
    }

    private List<Setting> FindSettings()
    {
        List<Setting> settings = [];
        Collect(wanted, Text.Root, isBorrowed: false, settings);
        return settings;
    }

    private static void Collect(Node node, Node? written, bool isBorrowed, List<Setting> settings)
    {
        NodeHints hints = written?.Hints ?? NodeHints.None;
        isBorrowed |= hints.HasFlag(NodeHints.Inherited);
        if (node.Decor is not null)
        {
            settings.Add(new Setting(node, written?.Origin, isBorrowed));
        }

        // An alias takes the place of all that is in the value.
        if (node.Decor?.Alias is not null)
        {
            return;
        }

        Limits.EnsureStack();
        ReadOnlySpan<Node> children = Children.Of(node);
        for (int i = 0; i < children.Length; i++)
        {
            if (!children[i].IsAsRead)
            {
                Node? child = Counterparts.ChildOf(node, i, written);
                Collect(children[i], child, isBorrowed || hints.HasFlag(NodeHints.Alias), settings);
            }
        }
    }
}

namespace DataSelect.Formats;

/// <summary>Writes YAML nodes. Nothing that it writes ends in a line end, so the pieces serve edits as well as documents.</summary>
/// <param name="Output">Where the text goes.</param>
internal sealed record YamlWriter(TextOutput Output)
{
    // YAML allows no longer key without the "? " form.
    private const int LongestSimpleKey = 1000;

    // Records repeat their keys, so the spellings of recent ones are kept.
    private readonly (string Key, string Spelled)[] _recentKeys = new (string, string)[61];

    public int Step { get; init; } = 2;

    /// <summary>How much deeper than its key a list's dashes stand.</summary>
    public int ListStep { get; init; } = 2;

    public string NewLine { get; init; } = "\n";

    /// <summary>Whether a multi-line string may be a block scalar; one would swallow indented comments that follow it.</summary>
    public bool AllowsBlocks { get; init; } = true;

    /// <summary>Whether a block scalar may keep trailing blank lines; one would swallow those that follow it too.</summary>
    public bool AllowsKeep { get; init; } = true;

    /// <summary>Whether dates, and strings that other YAML had without quotes, stay without them.</summary>
    public bool IsEdit { get; init; }

    /// <summary>Whether every collection is written in flow style.</summary>
    public bool IsCompact { get; init; }

    public static YamlWriter For(WriteContext context) => context.Options.Indent is int indent and > 0
        ? new(context.Output) { Step = indent, ListStep = indent, IsCompact = context.Options.Compact }
        : new(context.Output) { IsCompact = context.Options.Compact };

    public void WriteDocument(Node root)
    {
        if (IsBlock(root))
        {
            Output.Write(root.Tag is { } tag ? YamlScalarText.Tag(tag) + NewLine : "");
            WriteEntries(root, 0);
        }
        else if (root is ScalarNode { Kind: NodeKind.String, Tag: null, Text: [not (' ' or '\t' or '\n'), ..] text } && WantsBlock(text))
        {
            Output.Write(YamlScalarText.Block(text, folded: false, 0, Step, NewLine));
        }
        else
        {
            WriteInline(root, inFlow: false);
        }
    }

    /// <summary>Writes <c>key: value</c>, or <c>- value</c> for a null key, as an entry that stands at column <paramref name="indent"/>.</summary>
    public void WriteEntry(string? key, Node value, int indent)
    {
        if (key is null)
        {
            Output.Write('-');
        }
        else
        {
            ref (string Key, string Spelled) recent = ref _recentKeys[key.Length == 0 ? 0 : (key[0] + key[^1] + (key.Length * 7)) % _recentKeys.Length];
            string spelled = recent.Key == key ? recent.Spelled : (recent = (key, YamlScalarText.Key(key, inFlow: false))).Spelled;
            Output.Write(spelled.Length > LongestSimpleKey ? $"? {spelled}{NewLine}{new string(' ', indent)}" : spelled);
            Output.Write(':');
        }

        WriteValue(value, indent, mayHang: key is null, afterDash: key is null);
    }

    /// <summary>Writes what follows the colon or dash of an entry at column <paramref name="indent"/>.</summary>
    public void WriteValue(Node value, int indent, bool mayHang, bool afterDash)
    {
        if (value is ScalarNode { Tag: null } word && word.Utf8 is var utf8 && YamlScalarText.IsSurelyPlain(word.Kind, utf8))
        {
            Output.Write(' ');
            Output.Write(utf8);
            return;
        }

        bool isBlock = IsBlock(value);
        string? text = !isBlock && value is ScalarNode { Kind: NodeKind.String } scalar && scalar.Utf8.Contains((byte)'\n') ? scalar.Text : null;
        if (!isBlock && (text is null || !WantsBlock(text)))
        {
            Output.Write(' ');
            WriteInline(value, inFlow: false);
            return;
        }

        Output.Write(value.Tag is { } tag ? " " + YamlScalarText.Tag(tag) : "");
        if (text is not null)
        {
            Output.Write(" " + YamlScalarText.Block(text, folded: false, indent, indent + (afterDash ? 2 : Step), NewLine));
            return;
        }

        indent += afterDash ? 2 : value is ListNode ? ListStep : Step;
        if (mayHang && value.Tag is null)
        {
            Output.Write(' ');
        }
        else
        {
            StartLine(indent);
        }

        WriteEntries(value, indent);
    }

    /// <summary>Writes a value on one line, with collections in flow style.</summary>
    public void WriteInline(Node value, bool inFlow)
    {
        if (value.Tag is { } tag)
        {
            Output.Write(YamlScalarText.Tag(tag) + " ");
        }

        if (value is ScalarNode scalar)
        {
            Output.Write(IsEdit && scalar is { Kind: NodeKind.Date, CanonicalText: [_, _, _, _, '-', ..] date } ? date
                : IsEdit && YamlScalarText.WasPlain(scalar, inFlow) ? scalar.Text
                : YamlScalarText.Inline(scalar, inFlow));
            return;
        }

        Limits.EnsureStack();
        Output.Write(value is MapNode ? '{' : '[');
        for (int i = 0; i < value.Children.Length; i++)
        {
            Output.Write(i > 0 ? ", "u8 : ""u8);
            WriteFlowEntry((value as MapNode)?.Keys[i], value.Children[i]);
        }

        Output.Write(value is MapNode ? '}' : ']');
    }

    public void WriteFlowEntry(string? key, Node value)
    {
        if (key is not null && YamlScalarText.Key(key, inFlow: true) is var spelled)
        {
            Output.Write($"{(spelled.Length > LongestSimpleKey ? "? " : "")}{spelled}: ");
        }

        WriteInline(value, inFlow: true);
    }

    public bool FitsBlock(string text) => AllowsBlocks && !IsCompact && (AllowsKeep || !text.EndsWith("\n\n", StringComparison.Ordinal)) && YamlScalarText.CanBeBlock(text);

    private bool WantsBlock(string text) => text.Contains('\n', StringComparison.Ordinal) && FitsBlock(text);

    private bool IsBlock(Node node) => !IsCompact && !node.Children.IsEmpty;

    private void WriteEntries(Node container, int indent)
    {
        Limits.EnsureStack();
        ReadOnlySpan<Node> children = container.Children;
        for (int i = 0; i < children.Length; i++)
        {
            if (i > 0)
            {
                StartLine(indent);
            }

            WriteEntry((container as MapNode)?.Keys[i], children[i], indent);
        }
    }

    private void StartLine(int indent)
    {
        Output.Write(NewLine);
        Output.Write(' ', indent);
    }
}

namespace DataSelect.Formats;

/// <summary>Writes YAML nodes.</summary>
/// <remarks>Nothing that it writes ends in a line end, so the pieces serve edits as well as documents.</remarks>
internal sealed record YamlWriter(TextOutput Output)
{
    public const int DefaultStep = 2;

    /// <summary>What stands under a list item lines up with the text after its dash.</summary>
    public const int DashWidth = 2;

    /// <summary>YAML allows no longer key without the <c>? </c> form.</summary>
    public const int LongestSimpleKey = 1000;

    /// <summary>How much deeper than its key a map or a block scalar stands.</summary>
    public int Step { get; init; } = DefaultStep;

    /// <summary>How much deeper than its key a list's dashes stand.</summary>
    public int ListStep { get; init; } = DefaultStep;

    /// <summary>Whether those steps hold for transplants too, since the lines of a template ask for them.</summary>
    public bool HasFixedSteps { get; init; }

    public string NewLine { get; init; } = "\n";

    /// <summary>Whether a string may be a block scalar, which would swallow indented comments after it.</summary>
    public bool AllowsBlocks { get; init; } = true;

    /// <summary>Whether a block scalar may keep its final blank lines, which would add those after it.</summary>
    public bool AllowsKeep { get; init; } = true;

    /// <summary>Whether the text will end a file that has no final line end.</summary>
    public bool EndsFile { get; init; }

    /// <summary>In an edit, what gives the values from YAML their own text.</summary>
    public YamlTransplanter? Transplanter { get; init; }

    /// <summary>A value whose own text was tried already.</summary>
    public Node? Fresh { get; init; }

    /// <summary>In an edit, the neighbours of the value that is written.</summary>
    public YamlLook? Look { get; init; }

    public YamlInlineSpeller Speller { get; init; } = new();

    /// <summary>Whether every collection is written in flow style.</summary>
    public bool IsCompact { get; init; }

    // The blanks beyond the first that the neighbours have after their dashes.
    private string DashPadding => Look is null ? "" : new string(' ', Math.Max(0, Look.InlineDashWidth - DashWidth));

    public static YamlWriter For(WriteContext context)
    {
        int step = context.Options.Indent ?? DefaultStep;
        if (step <= 0)
        {
            step = DefaultStep;
        }

        return new YamlWriter(context.Output) { Step = step, ListStep = step, IsCompact = context.Options.Compact };
    }

    /// <summary>The style for an entry that another new one follows, which ends any block scalar.</summary>
    public YamlWriter BeforeEntry() =>
        AllowsBlocks && AllowsKeep ? this : this with { AllowsBlocks = true, AllowsKeep = true };

    public void WriteDocument(Node root)
    {
        if (Transplant(root, new YamlTarget(YamlStyle.Root, Indent: 0)) is { } own)
        {
            Output.Write(own.TrimStart(' ', '\r', '\n'));
        }
        else if (TakesBlockStyle(root))
        {
            if (root.Tag is { } tag)
            {
                Output.Write(YamlScalarText.Tag(tag) + NewLine);
            }

            WriteEntries(root, indent: 0);
        }
        else if (this.TextForRootBlock(root) is { } text)
        {
            Output.Write(YamlBlockText.Spell(text, prefersFolded: false, parentIndent: 0, Step, NewLine));
        }
        else
        {
            this.WriteInline(root, inFlow: false);
        }
    }

    /// <summary>Writes <c>key: value</c>, or <c>- value</c> for a null key, as an entry at that column.</summary>
    /// <remarks>The entry's container, if it is given, may know how the key was spelled.</remarks>
    public void WriteEntry(string? key, Node value, int indent, Node? container = null)
    {
        if (key is not null)
        {
            WriteBlockKey(SpellKey(key, value, container, inFlow: false), indent);
        }

        if (Transplanter is not null || Look is not null)
        {
            WriteInEdit(key, value, indent);
            return;
        }

        if (key is null)
        {
            Output.Write('-');
        }

        WriteValue(value, indent, mayShareLine: key is null, afterDash: key is null);
    }

    /// <summary>Writes what follows the colon or dash of an entry.</summary>
    /// <param name="value">The entry's value.</param>
    /// <param name="indent">The column of the entry.</param>
    /// <param name="mayShareLine">Whether a block collection may start on this line, as in <c>- a: 1</c>.</param>
    /// <param name="afterDash">Whether the entry is a list item.</param>
    public void WriteValue(Node value, int indent, bool mayShareLine, bool afterDash)
    {
        if (value is ScalarNode scalar)
        {
            this.WriteScalarValue(scalar, indent, afterDash);
            return;
        }

        if (!TakesBlockStyle(value))
        {
            Output.Write(' ');
            this.WriteInline(value, inFlow: false);
            return;
        }

        WriteTagOfBlock(value);
        int innerIndent = indent + StepInto(value, afterDash);
        if (mayShareLine && value.Tag is null)
        {
            Output.Write(' ', innerIndent - indent - "-".Length);
        }
        else
        {
            StartLine(innerIndent);
        }

        WriteEntries(value, innerIndent);
    }

    public YamlWriter Under(string? key) => Look is null ? this : this with { Look = Look.Under(key) };

    public string? Transplant(Node value, YamlTarget target) =>
        value == Fresh ? null : Transplanter?.Spell(value, this, target)?.Text;

    public string SpellKey(string key, Node value, Node? container, bool inFlow)
    {
        string? alike = Look is null ? null : Speller.KeyLike(Look, key, value, inFlow);
        return alike ?? Speller.Key(key, value, container, inFlow);
    }

    public void WriteTagOfBlock(Node value)
    {
        if (value.Tag is { } tag)
        {
            Output.Write(" " + YamlScalarText.Tag(tag));
        }
    }

    public int StepInto(Node value, bool afterDash)
    {
        if (afterDash)
        {
            return value is ScalarNode ? DashWidth : Look?.DashWidth ?? DashWidth;
        }

        return value is ListNode ? ListStep : Step;
    }

    // All of an entry but its key, with its own text or the look of its neighbours.
    private void WriteInEdit(string? key, Node value, int indent)
    {
        YamlWriter inner = Under(key);
        bool isItem = key is null;
        YamlStyle place = isItem ? YamlStyle.AfterDash : YamlStyle.None;
        if (inner.Transplant(value, new(place, indent) { MayShareLine = isItem, NeedsDash = isItem }) is { } own)
        {
            bool followsDash = isItem && own is ['-', ' ', not ' ', ..] && !value.Is(YamlStyle.Block);
            Output.Write(followsDash ? own.Insert("-".Length, inner.DashPadding) : own);
            return;
        }

        if (isItem)
        {
            Output.Write('-');
            inner.PadDashBefore(value);
        }

        string? anchor = Transplanter?.SpellAnchor(value);
        if (anchor is not null)
        {
            Output.Write(" " + anchor);
        }

        inner.WriteValue(value, indent, mayShareLine: isItem && anchor is null, afterDash: isItem);
    }

    private bool TakesBlockStyle(Node node)
    {
        if (IsCompact || node.Children.IsEmpty)
        {
            return false;
        }

        return Look is null || !Look.IsFlow(node);
    }

    private void PadDashBefore(Node value)
    {
        if (DashPadding is { Length: > 0 } padding && IsInline(value))
        {
            Output.Write(padding);
        }
    }

    private bool IsInline(Node value)
    {
        if (value is not ScalarNode scalar)
        {
            return !TakesBlockStyle(value);
        }

        return !YamlAsWritten.IsLeftOut(scalar) && this.TextForBlock(scalar) is null;
    }

    private void WriteBlockKey(string spelled, int indent)
    {
        if (spelled.Length > LongestSimpleKey)
        {
            Output.Write($"? {spelled}{NewLine}{new string(' ', indent)}");
        }
        else
        {
            Output.Write(spelled);
        }

        Output.Write(':');
    }

    private void WriteEntries(Node container, int indent)
    {
        Limits.EnsureStack();
        MapNode? map = container as MapNode;
        ReadOnlySpan<Node> children = container.Children;
        for (int i = 0; i < children.Length; i++)
        {
            if (i > 0)
            {
                StartLine(indent);
            }

            YamlWriter writer = i < children.Length - 1 ? BeforeEntry() : this;
            writer.WriteEntry(map?.Keys[i], children[i], indent, container);
        }
    }

    private void StartLine(int indent)
    {
        Output.Write(NewLine);
        Output.Write(' ', indent);
    }
}

namespace DataSelect.Formats;

/// <summary>Spells and edits the lines of a .env file so that a shell that sources it sees only text.</summary>
internal sealed class EnvEditor() : AssignmentEditor(CommentStyle.Hash, "="), IFormatEditor
{
    public static MapNode Flatten(Node root, WriteContext context) => Flattening.ToStrings(root, "__", "env", context);

    public Node Adapt(Node root, EditContext context) => Flatten(root, context.Writing);

    public void Edit(Change change, EditContext context) => Apply(EntryPlan.For(change, context), context.Source.Length, null, context);

    protected override (int Start, int End) KeyOf(Node entry, SourceText source) => EnvReader.FindKey(source, entry.Span.EntryStart);

    protected override string SpellKey(string key, Node value, WriteContext context) =>
        key.Length > 0 && key.All(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '-')
            ? key
            : throw context.CannotHold(value, $"would get the name {JsonText.Quote(key)}, but env names have only letters, digits, _, . and -");

    protected override string SpellValue(Node value, Node? old, LineBreak lineBreak, WriteContext context)
    {
        string text = value.PlainText;
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw context.CannotHold(value, "holds a NUL character, which a variable cannot");
        }

        char quote = old?.Span is { Source: { } source } span && span.End > span.Start ? source[span.Start] : '\0';
        if (quote != '\'' && text.Contains('$', StringComparison.Ordinal) && old?.Span is { Source: { } written } place && HasReference(written.Slice(place.Start, place.End)))
        {
            context.Warn(old, "the new value is written as text, so a shell will no longer expand the $ in it");
        }

        if (quote is not ('"' or '\'') && text.All(c => char.IsLetterOrDigit(c) || "_@%+=:,./-".Contains(c, StringComparison.Ordinal)))
        {
            return text;
        }

        // A bare CR would be taken for the file's own line end, so it needs the escape that only double quotes have.
        return quote != '"' && !text.AsSpan().ContainsAny('\'', '\r')
            ? $"'{text.Replace("\n", lineBreak.NewLine, StringComparison.Ordinal)}'"
            : ShellText.DoubleQuote(text).Replace("\r", "\\r", StringComparison.Ordinal).Replace("\n", lineBreak.NewLine, StringComparison.Ordinal);
    }

    private static bool HasReference(string written) => written.Replace(@"\$", "", StringComparison.Ordinal).Contains('$', StringComparison.Ordinal);
}

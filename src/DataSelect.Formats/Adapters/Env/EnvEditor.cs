namespace DataSelect.Formats;

/// <summary>Spells and edits the lines of a .env file so that a shell that sources it sees only text.</summary>
internal sealed class EnvEditor() : AssignmentEditor(CommentStyle.Hash, "="), IFormatEditor
{
    private const char NoQuote = '\0';

    // These mean nothing to a shell in the value of an assignment.
    private const string HarmlessPunctuation = "_@%+=:,./-";

    public static MapNode Flatten(Node root, WriteContext context) => Flattening.ToStrings(root, "__", "env", context);

    public Node Adapt(Node root, EditContext context) => Flatten(root, context.Writing);

    public void Edit(Change change, EditContext context) =>
        Apply(EntryPlan.For(change, context), emptyAt: context.Source.Length, like: null, context);

    protected override (int Start, int End) KeyOf(Node entry, SourceText source) =>
        EnvReader.FindKey(source, entry.Span.EntryStart);

    protected override string SpellKey(string key, Node value, WriteContext context)
    {
        if (key.Length == 0 || !key.All(IsInName))
        {
            throw context.CannotHold(
                value,
                $"would get the name {JsonText.Quote(key)}, but env names have only letters, digits, _, . and -");
        }

        return key;
    }

    protected override string SpellValue(Node value, Node? old, LineBreak lineBreak, WriteContext context)
    {
        string text = value.PlainText;
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw context.CannotHold(value, "holds a NUL character, which a variable cannot");
        }

        if (old is not null && text.Contains('$', StringComparison.Ordinal) && IsExpandedByShell(old))
        {
            context.Warn(old, "the new value is written as text, so a shell will no longer expand the $ in it");
        }

        char oldQuote = QuoteOf(old);
        if (oldQuote == NoQuote && text.All(CanBeBare))
        {
            return text;
        }

        // A bare CR would be taken for the file's own line end, so it needs the escape that only double quotes have.
        if (oldQuote == '"' || text.AsSpan().ContainsAny('\'', '\r'))
        {
            return MultilineText.Spell(DoubleQuote(text), lineBreak.NewLine);
        }

        return MultilineText.Spell($"'{text}'", lineBreak.NewLine);
    }

    private static bool IsInName(char character) => char.IsLetterOrDigit(character) || character is '_' or '.' or '-';

    private static bool CanBeBare(char character) =>
        char.IsLetterOrDigit(character) || HarmlessPunctuation.Contains(character, StringComparison.Ordinal);

    private static string DoubleQuote(string text) =>
        ShellText.DoubleQuote(text).Replace("\r", @"\r", StringComparison.Ordinal);

    private static char QuoteOf(Node? value)
    {
        if (value?.Span is not { Source: { } source } span || span.End <= span.Start)
        {
            return NoQuote;
        }

        char first = source[span.Start];
        return QuotedText.IsQuote(first) ? first : NoQuote;
    }

    /// <summary>Whether a value is written with a <c>$</c> that neither quotes nor a backslash protect.</summary>
    private static bool IsExpandedByShell(Node value)
    {
        if (value.Span.Source is not { } source || QuoteOf(value) == '\'')
        {
            return false;
        }

        string written = source.Slice(value.Span.Start, value.Span.End);
        string withoutEscaped = written.Replace(@"\$", "", StringComparison.Ordinal);
        return withoutEscaped.Contains('$', StringComparison.Ordinal);
    }
}

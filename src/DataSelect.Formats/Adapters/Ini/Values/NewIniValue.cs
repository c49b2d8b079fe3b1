namespace DataSelect.Formats;

/// <summary>A value that is about to be written.</summary>
/// <param name="Key">The key that it is for.</param>
/// <param name="Node">The value as it was given, which may be a boolean or a number.</param>
/// <param name="Old">The written value that it replaces, or the default that stands commented out; else null.</param>
/// <param name="LineBreak">How the line of its key ends and is indented.</param>
/// <param name="Reader">The program that reads the file, as messages name it.</param>
/// <param name="Context">Takes the warnings, and gives errors their paths.</param>
internal sealed record NewIniValue(
    string Key, Node Node, Node? Old, LineBreak LineBreak, string Reader, WriteContext Context)
{
    public string Text { get; } = Node.PlainText;

    /// <summary>How the old value is written; empty when there is none.</summary>
    public string OldSpelling => Old?.Span is { Source: { } source } span ? source.Slice(span.Start, span.End) : "";

    public ConversionException Refuse(string fault) => Context.CannotHold(Node, $"{fault}, which {Reader} cannot take");

    /// <summary>For the dialects that have no quotes.</summary>
    public void RequireTrimmedLine()
    {
        if (MultilineText.HasLineBreak(Text))
        {
            throw Refuse("has a line break");
        }

        if (BareText.HasSpaceAtEnd(Text))
        {
            throw Refuse("has blanks at its ends");
        }
    }
}

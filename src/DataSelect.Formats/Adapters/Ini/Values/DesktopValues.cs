namespace DataSelect.Formats;

/// <summary>Values of desktop entries: the rest of the line, with escapes for blanks and line breaks.</summary>
internal sealed class DesktopValues : IniValues
{
    // The "\;" of a list stays as it is, since only the reader knows which keys are lists.
    private readonly LetterEscapes _escapes = new(@"sntr\", " \n\t\r\\");

    public static string AsListItem(string text) => text.Replace(";", @"\;", StringComparison.Ordinal) + ";";

    public override ScalarNode Read(ReadContext context, int entryStart, int afterSeparator)
    {
        SourceText source = context.Source;
        int lineEnd = source.LineEnd(afterSeparator);
        string text = _escapes.Decode(Trimmed(source, afterSeparator, lineEnd));
        return Value(context, text, entryStart, afterSeparator, source.SkipSpacesBack(lineEnd));
    }

    public override string Spell(NewIniValue value) => _escapes.Encode(value.Text, i => NeedsEscape(value.Text, i));

    private static bool NeedsEscape(string text, int index) => text[index] switch
    {
        ' ' => index == 0 || index == text.Length - 1,
        '\\' => !text.AsSpan(index + 1).StartsWith(';'),
        '\n' or '\t' or '\r' => true,
        _ => false,
    };
}

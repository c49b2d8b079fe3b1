using System.Globalization;

namespace DataSelect.Formats;

/// <summary>Spells and edits the lines of a properties file.</summary>
internal sealed class PropertiesEditor() : AssignmentEditor(PropertiesFormat.CommentStyle, "="), IFormatEditor
{
    // An edited file may be read as Latin-1 or as UTF-8, so it gets no character beyond the kinds that it already has.
    private char HighestUnescaped { get; init; } = char.MaxValue;

    public Node Adapt(Node root, EditContext context) => Flattening.ToStrings(root, ".", "properties", context.Writing);

    public void Edit(Change change, EditContext context)
    {
        ReadOnlySpan<byte> text = context.Source.Utf8;
        char highest = text.IsEmpty || text.ContainsAnyInRange((byte)0xC4, byte.MaxValue) ? char.MaxValue : text.ContainsAnyInRange((byte)0x80, byte.MaxValue) ? '\u00FF' : '~';
        new PropertiesEditor { HighestUnescaped = highest }.Apply(EntryPlan.For(change, context), text.Length, null, context);
    }

    protected override (int Start, int End) KeyOf(Node entry, SourceText source) => (entry.Span.EntryStart, PropertiesReader.KeyEnd(source, entry.Span.EntryStart));

    protected override string SpellKey(string key, Node value, WriteContext context) => Escape(key, everywhere: " =:", atStart: "#!");

    // After a separator that is only a blank, a leading = or : would be taken for the separator.
    protected override string SpellValue(Node value, Node? old, LineBreak lineBreak, WriteContext context) => Escape(value.PlainText, everywhere: "", atStart: " =:");

    private string Escape(string text, string everywhere, string atStart) => string.Concat(text.Select((character, index) => character switch
    {
        '\\' => @"\\",
        '\t' => @"\t",
        '\n' => @"\n",
        '\r' => @"\r",
        '\f' => @"\f",
        _ when char.IsControl(character) || character > HighestUnescaped || character == '\uFEFF' => string.Create(CultureInfo.InvariantCulture, $@"\u{(int)character:X4}"),
        _ when everywhere.Contains(character, StringComparison.Ordinal) || (index == 0 && atStart.Contains(character, StringComparison.Ordinal)) => @"\" + character,
        _ => character.ToString(),
    }));
}

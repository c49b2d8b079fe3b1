using System.Globalization;
using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells and edits the lines of a properties file.</summary>
/// <param name="highestUnescaped">
/// Characters above this are written as <c>\u</c> escapes, since <c>Properties.load</c> takes bytes for Latin-1.
/// </param>
internal sealed class PropertiesEditor(char highestUnescaped = PropertiesEditor.HighestAscii)
    : AssignmentEditor(PropertiesFormat.CommentStyle, "="), IFormatEditor
{
    private const char HighestAscii = '~';
    private const char HighestLatin1 = '\u00FF';
    private const char ByteOrderMark = '\uFEFF';

    // In UTF-8, the characters beyond Latin-1 start with this byte or a higher one.
    private const byte FirstByteBeyondLatin1 = 0xC4;

    /// <summary>Whether a file has characters beyond ASCII, but none that Latin-1 lacks.</summary>
    public static bool MayBeLatin1(SourceText file) => HighestUnescapedIn(file.Utf8) == HighestLatin1;

    public static MapNode Flatten(Node root, WriteContext context) =>
        Flattening.ToStrings(root, ".", "properties", context);

    public Node Adapt(Node root, EditContext context) => Flatten(root, context.Writing);

    public void Edit(Change change, EditContext context)
    {
        PropertiesEditor forThisFile = new(HighestUnescapedIn(context.Source.Utf8)) { Editing = context };
        forThisFile.Apply(EntryPlan.For(change, context), emptyAt: context.Source.Length, like: null, context);
    }

    protected override (int Start, int End) KeyOf(Node entry, SourceText source) =>
        (entry.Span.EntryStart, PropertiesReader.KeyEnd(source, entry.Span.EntryStart));

    protected override string SpellKey(string key, Node value, WriteContext context) =>
        Escape(key, everywhere: " =:", atStart: "#!");

    // After a separator that is only a blank, a leading = or : would be taken for the separator.
    protected override string SpellValue(string key, Node value, LineModel model, WriteContext context)
    {
        string fresh = Escape(value.PlainText, everywhere: "", atStart: " =:");
        return KeptSpelling.Of(model.Old, value, fresh, new PropertiesStringSyntax()) ?? fresh;
    }

    protected override string? Transplant(Node written, LineModel model)
    {
        SourceSpan span = written.Span;
        SourceText source = span.Source!;

        // A value that starts below its key brings the backslash that leads there, unless its place has one.
        int start = span.Start;
        int keyEnd = KeyOf(written, source).End;
        if (source.SpansLines(keyEnd, start) && !MultilineText.HasLineBreak(model.Separator))
        {
            start = source.LineEnd(keyEnd) - 1;
        }

        string text = source.Slice(start, span.End);
        bool looksLikeSeparator = source[span.Start] is '=' or ':' && string.IsNullOrWhiteSpace(model.Separator);
        bool joinsNextLine = (text.Length - text.TrimEnd('\\').Length) % 2 == 1;
        if (looksLikeSeparator || joinsNextLine || text.Any(character => character > highestUnescaped))
        {
            return null;
        }

        return Reindenting.Apply(text, IndentOf(written), model.LineBreak);
    }

    // An edited file may be read as Latin-1 or as UTF-8, so it gets no character beyond the kinds that it already has.
    private static char HighestUnescapedIn(ReadOnlySpan<byte> file)
    {
        if (file.ContainsAnyInRange(FirstByteBeyondLatin1, byte.MaxValue))
        {
            return char.MaxValue;
        }

        return Ascii.IsValid(file) ? HighestAscii : HighestLatin1;
    }

    private static string? ShortEscape(char character) => character switch
    {
        '\\' => @"\\",
        '\t' => @"\t",
        '\n' => @"\n",
        '\r' => @"\r",
        '\f' => @"\f",
        _ => null,
    };

    /// <param name="text">A key or a value.</param>
    /// <param name="everywhere">The characters that need a backslash wherever they stand.</param>
    /// <param name="atStart">Those that need one only when they come first.</param>
    private string Escape(string text, string everywhere, string atStart)
    {
        StringBuilder escaped = new(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            char character = text[i];
            bool needsBackslash = everywhere.Contains(character, StringComparison.Ordinal)
                || (i == 0 && atStart.Contains(character, StringComparison.Ordinal));
            if (needsBackslash)
            {
                escaped.Append('\\').Append(character);
            }
            else if (ShortEscape(character) is { } escape)
            {
                escaped.Append(escape);
            }
            else if (char.IsControl(character) || character > highestUnescaped || character == ByteOrderMark)
            {
                escaped.Append(CultureInfo.InvariantCulture, $@"\u{(int)character:X4}");
            }
            else
            {
                escaped.Append(character);
            }
        }

        return escaped.ToString();
    }
}

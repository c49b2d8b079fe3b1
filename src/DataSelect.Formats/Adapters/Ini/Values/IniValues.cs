namespace DataSelect.Formats;

/// <summary>How one dialect quotes, escapes and continues its values.</summary>
internal abstract class IniValues
{
    /// <summary>Whether indentation is what continues a value, so that its lines shift along with its key.</summary>
    public virtual bool ContinuesByIndentation => false;

    /// <summary>Reads the value of the entry that starts at <paramref name="entryStart"/>.</summary>
    public abstract ScalarNode Read(ReadContext context, int entryStart, int afterSeparator);

    /// <summary>Spells a value so that the reader gets its text, or refuses it.</summary>
    public abstract string Spell(NewIniValue value);

    /// <summary>
    /// Spells a value that was read by these rules, and so is its own old value. Its spelling can mean more to the
    /// reader than its text does.
    /// </summary>
    public virtual string Respell(NewIniValue value) => Spell(value);

    /// <summary>What <see cref="Read"/> gives for this text once it is written.</summary>
    public virtual string AsReadBack(string text) => text;

    /// <summary>The name that a written key stands for.</summary>
    public virtual string ReadKey(string written) => written;

    public virtual string SpellKey(string key) => key;

    /// <summary>The name that the text between the brackets of a header stands for.</summary>
    public virtual string ReadSection(string written) => written;

    public virtual string SpellSection(string name) => name;

    /// <summary>Where to look for the separator: past a key in which quotes or escapes may hide a marker.</summary>
    public virtual int SkipKey(SourceText source, int start) => start;

    /// <summary>The node for a value that is written up to <paramref name="end"/>.</summary>
    protected static ScalarNode Value(ReadContext context, string text, int entryStart, int afterSeparator, int end)
    {
        // An empty value stands directly after the separator, before any blanks.
        end = Math.Max(end, afterSeparator);
        int start = Math.Min(context.Source.SkipSpaces(afterSeparator), end);
        return ScalarNode.Create(NodeKind.String, text, context.Span(entryStart, start, end), NodeHints.Repeatable);
    }

    /// <summary>Where the first equals sign of a range is, or else its start.</summary>
    protected static int EqualsSignOrStart(SourceText source, int start, int end) =>
        start + Math.Max(0, source.Utf8[start..end].IndexOf((byte)'='));

    /// <summary>A part of a line without the blanks at its ends.</summary>
    protected static string Trimmed(SourceText source, int start, int end) => source.Slice(start, end).Trim(' ', '\t');

    /// <summary>For the readers to which a carriage return without a line feed is text.</summary>
    protected static bool EndsUnixLine(SourceText source, int at)
    {
        bool isLoneReturn = source[at] == '\r' && source[at + 1] != '\n';
        return source.IsLineEnd(at) && (!isLoneReturn || source.NewLine == "\r");
    }
}

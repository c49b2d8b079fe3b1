using System.Runtime.InteropServices;
using System.Text;

namespace DataSelect.Plugins;

/// <summary>Immutable UTF-8 text without a byte order mark. Every offset into it counts bytes.</summary>
public sealed class SourceText
{
    // A line end further away than this is looked up in the index, so that each question about a long line is cheap.
    private const int ScanBytes = 4096;

    private readonly byte[] _array;
    private readonly int _offset;
    private readonly int _firstLine;
    private ICommentSyntax? _comments;
    private string? _newLine;

    /// <summary>Wraps valid UTF-8 without copying it, so the caller must not change it afterwards.</summary>
    /// <param name="utf8">The text, without a byte order mark. It is copied only if it is not in an array.</param>
    /// <param name="name">What messages call the text, usually a file name.</param>
    /// <param name="firstLine">The number of the first line, when the text is part of a longer stream.</param>
    public SourceText(ReadOnlyMemory<byte> utf8, string? name = null, int firstLine = 1)
    {
        if (!MemoryMarshal.TryGetArray(utf8, out ArraySegment<byte> segment))
        {
            segment = utf8.ToArray();
        }

        _array = segment.Array ?? [];
        _offset = segment.Offset;
        Length = segment.Count;
        Name = name;
        _firstLine = firstLine;
    }

    /// <summary>Encodes <paramref name="text"/>, which messages will call <paramref name="name"/>.</summary>
    /// <exception cref="ConversionException">The text holds half of a surrogate pair.</exception>
    public SourceText(string text, string? name = null)
        : this(Utf8Text.Encode(text), name)
    {
    }

    /// <summary>What messages call this text, usually a file name.</summary>
    public string? Name { get; }

    /// <summary>What every error about this text adds to its message, such as the format that was assumed.</summary>
    public string? Remark { get; init; }

    /// <summary>The size in bytes.</summary>
    public int Length { get; }

    /// <summary>The bytes, for scanning.</summary>
    public ReadOnlySpan<byte> Utf8 => new(_array, _offset, Length);

    /// <summary>The bytes, for parsers that keep hold of their input.</summary>
    public ReadOnlyMemory<byte> Memory => new(_array, _offset, Length);

    /// <summary>The line end that the first line uses, or LF when there is only one line.</summary>
    public string NewLine => _newLine ??= NewLineAt(0);

    /// <summary>
    /// The format that this text was last read in, which tells what the <see cref="SourceSpan.Style"/> of its nodes
    /// means.
    /// </summary>
    public IDataFormat? Format
    {
        get;
        internal set
        {
            field = value;
            _comments = null;
        }
    }

    /// <summary>What that reading left in <see cref="ReadContext.Layout"/>, for a writer that has only nodes.</summary>
    public object? Layout { get; internal set; }

    /// <summary>The string that holds this text, if a selector has stepped into one.</summary>
    internal Enclosure? Enclosure { get; init; }

    /// <summary>That reading, once it is complete.</summary>
    internal ParsedText? Parsed { get; set; }

    /// <summary>
    /// The format's comment syntax. One instance serves this text, so that it can remember what it has found.
    /// </summary>
    internal ICommentSyntax? Comments => _comments ??= Format?.Comments;

    /// <summary>
    /// A limit on the size of any part of this text when it is written afresh. It is null unless aliases repeat far
    /// more than the text holds.
    /// </summary>
    internal long? MostWrittenBytes { get; set; }

    /// <summary>Whether some node that was read from this text has <see cref="Node.Repeats"/>.</summary>
    internal bool HasRepeats { get; set; }

    /// <summary>The values that only this text's own format can write, each with the warning for any other.</summary>
    internal Dictionary<Node, string>? ConversionWarnings { get; set; }

    /// <summary>The spans of values that only this text holds in full, each with its warning.</summary>
    internal Dictionary<SourceSpan, string>? RewriteWarnings { get; set; }

    internal RecentTexts RecentTexts => field ??= new RecentTexts();

    private LineIndex Lines => field ??= new LineIndex(Memory);

    /// <summary>The byte at <paramref name="offset"/> as a character, or NUL outside the text.</summary>
    public char this[int offset] => (uint)offset < (uint)Length ? (char)_array[_offset + offset] : '\0';

    /// <summary>Decodes the text from <paramref name="start"/> up to <paramref name="end"/>.</summary>
    public string Slice(int start, int end) => Encoding.UTF8.GetString(Utf8[start..end]);

    /// <summary>Where the line that holds <paramref name="offset"/> starts. LF, CRLF and CR all end a line.</summary>
    public int LineStart(int offset)
    {
        int from = Math.Max(0, offset - ScanBytes);
        int found = Utf8[from..offset].LastIndexOfAny((byte)'\n', (byte)'\r');
        if (found >= 0)
        {
            return from + found + 1;
        }

        if (from == 0)
        {
            return 0;
        }

        return Lines.StartOf(Lines.LineOf(offset));
    }

    /// <summary>Where the line that holds <paramref name="offset"/> stops, before its line end.</summary>
    public int LineEnd(int offset)
    {
        ReadOnlySpan<byte> rest = Utf8[offset..];
        ReadOnlySpan<byte> near = rest[..Math.Min(rest.Length, ScanBytes)];
        int found = near.IndexOfAny((byte)'\n', (byte)'\r');
        if (found >= 0)
        {
            return offset + found;
        }

        if (rest.Length <= ScanBytes)
        {
            return Length;
        }

        return Lines.EndOf(Lines.LineOf(offset));
    }

    /// <summary>Where the line after <paramref name="offset"/> starts, or the end of the text.</summary>
    public int NextLine(int offset)
    {
        int end = LineEnd(offset);
        if (this[end] == '\r' && this[end + 1] == '\n')
        {
            return end + 2;
        }

        return Math.Min(Length, end + 1);
    }

    /// <summary>The line end of the line that holds <paramref name="offset"/>, or LF when it has none.</summary>
    public string NewLineAt(int offset)
    {
        int end = LineEnd(offset);
        if (this[end] != '\r')
        {
            return "\n";
        }

        return this[end + 1] == '\n' ? "\r\n" : "\r";
    }

    /// <summary>The line and column of <paramref name="offset"/>.</summary>
    public SourceLocation Locate(int offset)
    {
        offset = Math.Clamp(offset, 0, Length);
        int line = Lines.LineOf(offset);
        int column = Lines.CountCodePoints(Lines.StartOf(line), offset) + 1;
        return new SourceLocation(Name, _firstLine + line, column);
    }

    /// <summary>The whole text, decoded.</summary>
    public override string ToString() => Slice(0, Length);

    internal ReadOnlySpan<byte> Bytes(int start, int end) => new(_array, _offset + start, end - start);

    internal SourceText WithBytes(ReadOnlyMemory<byte> utf8) =>
        new(utf8, Name, _firstLine) { Remark = Remark, Enclosure = Enclosure };
}

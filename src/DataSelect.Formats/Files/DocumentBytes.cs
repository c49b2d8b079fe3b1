namespace DataSelect.Formats;

/// <summary>The bytes that a document came in, and the way back to them from its text.</summary>
internal sealed class DocumentBytes
{
    private readonly TextEncoding _encoding;

    /// <param name="bytes">The input, or null for a file that does not exist yet.</param>
    /// <param name="options">The name, encoding and strictness.</param>
    /// <param name="warnings">Where a guess at the encoding is noted.</param>
    public DocumentBytes(ReadOnlyMemory<byte>? bytes, LoadOptions options, ICollection<DataWarning> warnings)
    {
        ReadOnlyMemory<byte> all = bytes ?? default;
        TextEncoding sniffed = TextEncoding.Sniff(all.Span, options.Encoding, options.Name);
        if (sniffed.Origin == EncodingOrigin.Assumed && options.FormatByName(options.Name)?.LegacyEncoding is { } legacy && IsPlainlyLegacy(all.Span))
        {
            sniffed = TextEncoding.Sniff([], legacy, options.Name);
        }

        (Source, _encoding) = sniffed.Decode(all[sniffed.MarkLength..], options.Name, 1, options.Strict, warnings);
        Original = bytes is null ? null : new FileContent(all[..sniffed.MarkLength], all[sniffed.MarkLength..]);
    }

    public SourceText Source { get; }

    public FileContent? Original { get; }

    public bool HasMark => _encoding.MarkLength > 0;

    public FileContent Encode(SourceText text)
    {
        FileContent original = Original ?? default;
        if (text == Source)
        {
            return original;
        }

        // Some legacy encodings spell one character in two ways, and would not give back the bytes that were left alone.
        return _encoding.Encoding is null || _encoding.Encode(Source).Span.SequenceEqual(original.Body.Span)
            ? original with { Body = _encoding.Encode(text) }
            : throw new EditException($"cannot edit {Source.Name} exactly, because {_encoding.Name} does not give its bytes back; save it as UTF-8 first, or use --pretty");
    }

    public ReadOnlyMemory<byte> ForDisplay(SourceText text) => _encoding.Origin == EncodingOrigin.Declared ? _encoding.Encode(text) : text.Memory;

    /// <summary>The text of some content of this file, which is in its own encoding unless it was written afresh.</summary>
    public string TextOf(FileContent content) => _encoding.Encoding is null || (_encoding.MarkLength > content.Mark.Length)
        ? System.Text.Encoding.UTF8.GetString([.. _encoding.Encoding is null ? content.Mark.Span : [], .. content.Body.Span])
        : System.Text.Unicode.Utf8.IsValid(content.Body.Span) && !content.Body.Span.Contains((byte)0) && _encoding.MarkLength == 0 ? System.Text.Encoding.UTF8.GetString(content.Body.Span)
        : _encoding.Encoding.GetString(content.Body.Span);

    // Damaged UTF-8 and Windows' own characters are a guess all the same, and so get the usual warning.
    private static bool IsPlainlyLegacy(ReadOnlySpan<byte> bytes)
    {
        bool hasHighBytes = false;
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] >= 0x80 && (bytes[i] < 0xA0 || System.Text.Rune.DecodeFromUtf8(bytes[i..], out _, out _) == System.Buffers.OperationStatus.Done))
            {
                return false;
            }

            hasHighBytes |= bytes[i] >= 0x80;
        }

        return hasHighBytes;
    }
}

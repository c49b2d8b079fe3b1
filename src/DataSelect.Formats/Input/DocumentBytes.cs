namespace DataSelect.Formats;

/// <summary>The bytes that a document came in, and the way back to them from its text.</summary>
internal sealed class DocumentBytes
{
    private readonly TextEncoding _encoding;
    private readonly LoadOptions _options;
    private readonly bool _skipsBinaryBody;

    /// <param name="bytes">The input, or null for a file that does not exist yet.</param>
    /// <param name="options">The name, encoding and strictness.</param>
    /// <param name="warnings">Where a guess at the encoding is noted.</param>
    public DocumentBytes(ReadOnlyMemory<byte>? bytes, LoadOptions options, ICollection<DataWarning> warnings)
    {
        _options = options;
        ReadOnlyMemory<byte> all = bytes ?? default;
        TextEncoding sniffed = TextEncoding.Sniff(all.Span, options.Encoding, options.Name);
        if (sniffed.Origin == EncodingOrigin.Assumed && options.FormatByName(options.Name)?.LegacyEncoding is { } legacy && IsPlainlyLegacy(all.Span))
        {
            sniffed = TextEncoding.Sniff([], legacy, options.Name);
        }

        ReadOnlyMemory<byte> text = all[sniffed.MarkLength..];
        if (sniffed.Encoding is null)
        {
            text = HeadersReader.WithoutBinaryBody(text, options.FormatByName(options.Name));
            _skipsBinaryBody = sniffed.MarkLength + text.Length < all.Length;
        }

        (Source, _encoding) = sniffed.Decode(text, options.Name, 1, options.Strict, warnings);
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

    /// <summary>A warning if the edited bytes would be taken for another encoding.</summary>
    /// <param name="text">The edited text.</param>
    /// <param name="content">What <see cref="Encode"/> made of it.</param>
    public DataWarning? CheckDetection(SourceText text, FileContent content)
    {
        if (text == Source || IsDetectedAs(text, content))
        {
            return null;
        }

        return new DataWarning(
            $"the edited text is {_encoding.Name}, but its bytes now look like another encoding; --encoding names it",
            new SourceLocation(Source.Name));
    }

    /// <summary>A warning if saving this input afresh would lose a part that was never read as data.</summary>
    public DataWarning? CheckRewriting(IDataFormat format)
    {
        bool hasBody = format is HeadersFormat && (_skipsBinaryBody || HeadersReader.BodyStart(Source) < Source.Length);
        return hasBody ? new DataWarning("written afresh, the headers lose the body that follows them", new SourceLocation(Source.Name)) : null;
    }

    /// <summary>A warning if a diff, which is always UTF-8, has other bytes than the file would.</summary>
    public DataWarning? CheckDiff(string diff)
    {
        if (_encoding.Encoding is null || diff.Length == 0 || (_encoding.Encoding.GetByteCount("a") == 1 && System.Text.Ascii.IsValid(diff)))
        {
            return null;
        }

        return new DataWarning($"the diff is in UTF-8 and the file in {_encoding.Name}, so it can be read but must not be applied", new SourceLocation(Source.Name));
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

    private bool IsDetectedAs(SourceText text, FileContent content)
    {
        ReadOnlyMemory<byte> bytes = content.Body;
        if (HasMark)
        {
            // The mark of UTF-16LE and a NUL are the mark of UTF-32LE.
            return content.Mark.Span is not [0xFF, 0xFE] || bytes.Span is not [0, 0, ..];
        }

        try
        {
            // UTF-8 is valid already, so only its first bytes can mislead.
            if (_encoding.Encoding is null)
            {
                return TextEncoding.Sniff(bytes.Span, _options.Encoding, _options.Name) is { Encoding: null, MarkLength: 0 };
            }

            return new DocumentBytes(bytes, _options, warnings: []).Source.Utf8.SequenceEqual(text.Utf8);
        }
        catch (DataFormatException)
        {
            return false;
        }
    }
}

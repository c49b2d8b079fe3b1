using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace DataSelect.Formats;

/// <summary>The bytes that a document came in, and the way back to them from its text.</summary>
internal sealed class DocumentBytes
{
    private const byte FirstNonAscii = 0x80;

    // From 0x80 up to here, Latin-1 has control codes where Windows-1252 has characters such as the euro sign.
    private const byte FirstPrintableLatin1 = 0xA0;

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
        TextEncoding expected = ChooseEncoding(all.Span, options);
        FileContent content = new(Mark: all[..expected.MarkLength], Body: all[expected.MarkLength..]);

        ReadOnlyMemory<byte> text = content.Body;
        if (expected.IsUtf8)
        {
            text = HeadersReader.WithoutBinaryHttpBody(text, options.FormatByName(options.Name));
            _skipsBinaryBody = text.Length < content.Body.Length;
        }

        DecodedText decoded = expected.Decode(text, options.Name, firstLine: 1, options.Strict, warnings);
        Source = decoded.Text;
        _encoding = decoded.Encoding;
        if (bytes is not null)
        {
            Original = content;
        }
    }

    public SourceText Source { get; private set; }

    /// <summary>Null for a file that does not exist yet.</summary>
    public FileContent? Original { get; }

    public bool HasMark => _encoding.HasMark;

    /// <summary>Tells the format of the text, and has its errors say so if that is a guess.</summary>
    public FormatChoice ChooseFormat()
    {
        FormatChoice choice = FormatChoice.ByName(_options) ?? FormatChoice.ByContent(Source, _options);
        Source = choice.Remarked(Source, firstLine: 1);
        return choice;
    }

    /// <summary>The bytes for an edited text, with the mark and the encoding of the original.</summary>
    public FileContent Encode(SourceText text)
    {
        FileContent original = Original ?? default;
        if (text == Source)
        {
            return original;
        }

        if (!EncodesBackTo(original))
        {
            throw new EditException(
                $"cannot edit {Source.Name} exactly, because {_encoding.Name} does not give its bytes back; "
                + "save it as UTF-8 first, or use --pretty");
        }

        return original with { Body = _encoding.Encode(text) };
    }

    /// <summary>The bytes to print for a text: UTF-8, unless the text itself declares another encoding.</summary>
    public ReadOnlyMemory<byte> ForDisplay(SourceText text)
    {
        if (_encoding.Origin == EncodingOrigin.Declared)
        {
            return _encoding.Encode(text);
        }

        return text.Memory;
    }

    /// <summary>
    /// The text of some content of this file, which is in its own encoding unless it was written afresh.
    /// </summary>
    public string TextOf(FileContent content)
    {
        if (_encoding.IsUtf8)
        {
            return Encoding.UTF8.GetString([.. content.Mark.Span, .. content.Body.Span]);
        }

        if (LooksWrittenAfresh(content))
        {
            return Encoding.UTF8.GetString(content.Body.Span);
        }

        return _encoding.Encoding.GetString(content.Body.Span);
    }

    /// <summary>A warning if the edited bytes would be taken for another encoding.</summary>
    /// <param name="text">The edited text.</param>
    /// <param name="content">What <see cref="Encode"/> made of it.</param>
    public DataWarning? WarningOfDetection(SourceText text, FileContent content)
    {
        if (text == Source || IsDetectedAs(text, content))
        {
            return null;
        }

        return Warning(
            $"the edited text is {_encoding.Name}, but its bytes now look like another encoding; --encoding names it");
    }

    /// <summary>A warning if saving this input afresh would lose a part that was never read as data.</summary>
    public DataWarning? WarningOfRewriting(IDataFormat format)
    {
        if (format is not HeadersFormat)
        {
            return null;
        }

        bool hasBody = _skipsBinaryBody || HeadersReader.BodyStart(Source) < Source.Length;
        if (!hasBody)
        {
            return null;
        }

        return Warning("written afresh, the headers lose the body that follows them");
    }

    /// <summary>A warning if a diff, which is always UTF-8, has other bytes than the file would.</summary>
    public DataWarning? WarningOfDiff(string diff)
    {
        if (_encoding.IsUtf8 || diff.Length == 0)
        {
            return null;
        }

        bool spellsAsciiInSingleBytes = _encoding.Encoding.GetByteCount("a") == 1;
        if (spellsAsciiInSingleBytes && Ascii.IsValid(diff))
        {
            return null;
        }

        return Warning(
            $"the diff is in UTF-8 and the file in {_encoding.Name}, so it can be read but must not be applied");
    }

    private static TextEncoding ChooseEncoding(ReadOnlySpan<byte> bytes, LoadOptions options)
    {
        TextEncoding sniffed = EncodingSniffer.Sniff(bytes, options);
        if (sniffed.Origin != EncodingOrigin.Assumed)
        {
            return sniffed;
        }

        string? legacy = options.FormatByName(options.Name)?.LegacyEncoding;
        if (legacy is not null && IsPlainlyLegacy(bytes))
        {
            return TextEncoding.Stated(legacy);
        }

        return sniffed;
    }

    // Damaged UTF-8 and Windows' own characters do not count: they are a guess, and so get the usual warning.
    private static bool IsPlainlyLegacy(ReadOnlySpan<byte> bytes)
    {
        bool hasNonAscii = false;
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] < FirstNonAscii)
            {
                continue;
            }

            if (bytes[i] < FirstPrintableLatin1 || StartsWithUtf8Character(bytes[i..]))
            {
                return false;
            }

            hasNonAscii = true;
        }

        return hasNonAscii;
    }

    private static bool StartsWithUtf8Character(ReadOnlySpan<byte> bytes) =>
        Rune.DecodeFromUtf8(bytes, out _, out _) == OperationStatus.Done;

    // Some legacy encodings spell one character in two ways, and would not give back the bytes that were left alone.
    private bool EncodesBackTo(FileContent original) =>
        _encoding.IsUtf8 || _encoding.Encode(Source).Span.SequenceEqual(original.Body.Span);

    // What is written afresh is UTF-8 without a mark.
    private bool LooksWrittenAfresh(FileContent content)
    {
        if (HasMark)
        {
            return content.Mark.Length < _encoding.MarkLength;
        }

        ReadOnlySpan<byte> body = content.Body.Span;
        return Utf8.IsValid(body) && !body.Contains((byte)0);
    }

    private bool IsDetectedAs(SourceText text, FileContent content)
    {
        if (HasMark)
        {
            // The mark of UTF-16LE and a NUL character are the mark of UTF-32LE.
            bool looksLikeUtf32 = content.Mark.Span is [0xFF, 0xFE] && content.Body.Span is [0, 0, ..];
            return !looksLikeUtf32;
        }

        try
        {
            // UTF-8 is valid already, so only its first bytes can mislead.
            if (_encoding.IsUtf8)
            {
                TextEncoding sniffed = EncodingSniffer.Sniff(content.Body.Span, _options);
                return sniffed.IsUtf8 && !sniffed.HasMark;
            }

            DocumentBytes readAgain = new(content.Body, _options, warnings: []);
            return readAgain.Source.Utf8.SequenceEqual(text.Utf8);
        }
        catch (DataFormatException)
        {
            return false;
        }
    }

    private DataWarning Warning(string reason) => new(reason, new SourceLocation(Source.Name));
}

using System.Text.Unicode;

namespace DataSelect.Formats;

/// <summary>Decodes a source piece by piece for parsers that take characters, so that it is never held twice.</summary>
internal sealed class SourceReader(SourceText source) : TextReader
{
    private const int SurrogatePairLength = 2;

    private int _position;

    // A character that was decoded, but did not fit the last buffer.
    private char? _heldBack;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (_heldBack is char held && buffer.Length > 0)
        {
            buffer[0] = held;
            _heldBack = null;
            return 1;
        }

        if (buffer.Length == 1)
        {
            return ReadOne(buffer);
        }

        return Decode(buffer);
    }

    // A surrogate pair does not fit a buffer of one, so two characters are decoded and the second is held back.
    private int ReadOne(Span<char> buffer)
    {
        Span<char> pair = stackalloc char[SurrogatePairLength];
        int count = Decode(pair);
        if (count == 0)
        {
            return 0;
        }

        buffer[0] = pair[0];
        if (count > 1)
        {
            _heldBack = pair[1];
        }

        return 1;
    }

    private int Decode(Span<char> buffer)
    {
        Utf8.ToUtf16(source.Utf8[_position..], buffer, out int bytesRead, out int charsWritten);
        _position += bytesRead;
        return charsWritten;
    }
}

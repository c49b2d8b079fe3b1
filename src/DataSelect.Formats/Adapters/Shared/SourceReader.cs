using System.Text.Unicode;

namespace DataSelect.Formats;

/// <summary>Decodes a source piece by piece for parsers that take characters, so that it is never held twice.</summary>
internal sealed class SourceReader(SourceText source) : TextReader
{
    private int _position;
    private char _heldBack;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (_heldBack != '\0' && buffer.Length > 0)
        {
            (buffer[0], _heldBack) = (_heldBack, '\0');
            return 1;
        }

        // A surrogate pair does not fit a buffer of one.
        Span<char> target = buffer.Length == 1 ? stackalloc char[2] : buffer;
        Utf8.ToUtf16(source.Utf8[_position..], target, out int read, out int written);
        _position += read;
        if (buffer.Length != 1 || written == 0)
        {
            return written;
        }

        if (written == 2 && target[1] == '\0')
        {
            _position--;
        }

        (buffer[0], _heldBack) = (target[0], written == 2 ? target[1] : '\0');
        return 1;
    }
}

using System.Text;

namespace DataSelect.Formats;

/// <summary>Turns the UTF-16 offsets that a parser reports into byte offsets. It is fast when they come nearly in order.</summary>
internal sealed class Utf16Offsets(SourceText source)
{
    private long _chars;
    private int _bytes;
    private int _asciiUpTo;

    public int ToBytes(long chars)
    {
        while (_chars > chars && _bytes > 0)
        {
            _chars -= UnitsOf(source[--_bytes]);
            _asciiUpTo = 0;
        }

        while (_chars < chars && _bytes < source.Length)
        {
            if (_bytes < _asciiUpTo)
            {
                int step = (int)Math.Min(chars - _chars, _asciiUpTo - _bytes);
                (_bytes, _chars) = (_bytes + step, _chars + step);
                continue;
            }

            ReadOnlySpan<byte> rest = source.Utf8[_bytes..];
            if (rest[0] < 0x80)
            {
                rest = rest[..Math.Min(rest.Length, 4096)];
                _asciiUpTo = _bytes + (rest.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and int other ? other : rest.Length);
            }
            else
            {
                Rune.DecodeFromUtf8(rest, out Rune rune, out int length);
                (_bytes, _chars) = (_bytes + length, _chars + rune.Utf16SequenceLength);
            }
        }

        return _bytes;
    }

    private static int UnitsOf(char utf8Byte) => (utf8Byte & 0xC0) == 0x80 ? 0 : utf8Byte >= 0xF0 ? 2 : 1;
}

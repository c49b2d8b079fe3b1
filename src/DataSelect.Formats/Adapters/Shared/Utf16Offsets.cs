using System.Text;

namespace DataSelect.Formats;

/// <summary>Turns the UTF-16 offsets that a parser reports into byte offsets.</summary>
/// <remarks>It walks from the last offset to the next, so it is fast when they come nearly in order.</remarks>
internal sealed class Utf16Offsets(SourceText source)
{
    // The bytes of UTF-8:
    //   00..7F  ASCII
    //   80..BF  continues a character
    //   C0..EF  starts a character that is one unit of UTF-16
    //   F0..FF  starts a character that is a surrogate pair
    private const byte LastAscii = 0x7F;
    private const byte LastContinuation = 0xBF;
    private const byte LastStartOfOneUnit = 0xEF;

    private const int LookAheadBytes = 4096;

    // The current position, counted both ways.
    private long _chars;
    private int _bytes;

    // The text from the current position up to this byte offset is known to be ASCII.
    private int _asciiUpTo;

    public int ToBytes(long chars)
    {
        while (_chars > chars && _bytes > 0)
        {
            StepBack();
        }

        while (_chars < chars && _bytes < source.Length)
        {
            if (_bytes < _asciiUpTo)
            {
                int step = (int)Math.Min(chars - _chars, _asciiUpTo - _bytes);
                _bytes += step;
                _chars += step;
            }
            else if (source[_bytes] <= LastAscii)
            {
                FindEndOfAscii();
            }
            else
            {
                StepOverCharacter();
            }
        }

        return _bytes;
    }

    private void StepBack()
    {
        _bytes--;
        _chars -= UnitsStartedBy((byte)source[_bytes]);
        _asciiUpTo = 0;
    }

    private void FindEndOfAscii()
    {
        ReadOnlySpan<byte> ahead = source.Utf8.Slice(_bytes, Math.Min(source.Length - _bytes, LookAheadBytes));
        int firstOther = ahead.IndexOfAnyExceptInRange((byte)0, LastAscii);
        int asciiLength = firstOther < 0 ? ahead.Length : firstOther;
        _asciiUpTo = _bytes + asciiLength;
    }

    private void StepOverCharacter()
    {
        Rune.DecodeFromUtf8(source.Utf8[_bytes..], out Rune rune, out int length);
        _bytes += length;
        _chars += rune.Utf16SequenceLength;
    }

    private static int UnitsStartedBy(byte utf8) => utf8 switch
    {
        <= LastAscii => 1,
        <= LastContinuation => 0,
        <= LastStartOfOneUnit => 1,
        _ => 2,
    };
}

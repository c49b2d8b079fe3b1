using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace DataSelect.Plugins;

/// <summary>A UTF-8 buffer that writers fill, optionally draining into a stream.</summary>
/// <param name="sink">Where the text goes, or null to keep all of it.</param>
/// <param name="holdBytes">How much is held back from the sink, so that a failed write of less emits nothing.</param>
public sealed class TextOutput(Stream? sink = null, int holdBytes = TextOutput.Mebibyte)
{
    private const int Mebibyte = 1024 * 1024;
    private const int FirstBufferBytes = 256;
    private const long GrowthFactor = 4;

    // Below this length, text gets the most room that it could need, which is quicker than counting its bytes.
    private const int ShortestCountedText = 4096;
    private const int MostBytesPerChar = 3;

    // Keys and punctuation are too short to repay a call to the transcoder.
    private const int MostCharsCopiedInLoop = 16;

    private byte[] _buffer = new byte[FirstBufferBytes];
    private int _length;

    /// <summary>What has been written and not yet passed to the sink.</summary>
    public ReadOnlyMemory<byte> Pending => _buffer.AsMemory(0, _length);

    /// <summary>Appends one ASCII character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(char ascii)
    {
        Reserve(1);
        _buffer[_length] = (byte)ascii;
        _length++;
    }

    /// <summary>Appends an ASCII character <paramref name="count"/> times.</summary>
    public void Write(char ascii, int count)
    {
        Reserve(count);
        _buffer.AsSpan(_length, count).Fill((byte)ascii);
        _length += count;
    }

    /// <summary>Appends text that is already UTF-8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ReadOnlySpan<byte> utf8)
    {
        Reserve(utf8.Length);
        utf8.CopyTo(_buffer.AsSpan(_length));
        _length += utf8.Length;
    }

    /// <summary>Appends text.</summary>
    /// <exception cref="ConversionException">The text holds half of a surrogate pair.</exception>
    public void Write(ReadOnlySpan<char> text)
    {
        bool isShort = text.Length < ShortestCountedText;
        Reserve(isShort ? text.Length * MostBytesPerChar : Encoding.UTF8.GetByteCount(text));

        int copied = WriteLeadingAscii(text);
        ReadOnlySpan<char> rest = text[copied..];
        if (rest.IsEmpty)
        {
            return;
        }

        Span<byte> room = _buffer.AsSpan(_length);
        OperationStatus status = Utf8.FromUtf16(rest, room, out _, out int written, replaceInvalidSequences: false);
        if (status != OperationStatus.Done)
        {
            throw Utf8Text.HalfPair();
        }

        _length += written;
    }

    /// <summary>Forgets the pending text.</summary>
    public void Clear() => _length = 0;

    /// <summary>Passes the pending text to the sink, if there is one.</summary>
    public void Flush()
    {
        if (sink is null || _length == 0)
        {
            return;
        }

        // The text is forgotten first, so that a sink that fails is not given it again.
        int length = _length;
        _length = 0;
        sink.Write(_buffer, 0, length);
        sink.Flush();
    }

    /// <summary>The pending text, decoded.</summary>
    public override string ToString() => Encoding.UTF8.GetString(Pending.Span);

    /// <summary>Appends room for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Span<byte> Claim(int count)
    {
        Reserve(count);
        _length += count;
        return _buffer.AsSpan(_length - count, count);
    }

    /// <summary>Takes back the room that was claimed last.</summary>
    internal void Release(int count) => _length -= count;

    /// <summary>Appends the first few characters as long as they are ASCII, and returns how many it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WriteLeadingAscii(ReadOnlySpan<char> text)
    {
        Span<byte> target = _buffer.AsSpan(_length, text.Length);
        int copied = 0;
        while (copied < target.Length && copied < MostCharsCopiedInLoop && char.IsAscii(text[copied]))
        {
            target[copied] = (byte)text[copied];
            copied++;
        }

        _length += copied;
        return copied;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (_buffer.Length - _length < count)
        {
            MakeRoom(count);
        }
    }

    private void MakeRoom(int count)
    {
        if (_buffer.Length >= holdBytes)
        {
            Flush();
        }

        long needed = (long)_length + count;
        if (needed > Array.MaxLength)
        {
            throw new LimitException("the output is larger than the 2 GiB that can be held in memory");
        }

        if (needed > _buffer.Length)
        {
            int size = (int)Math.Clamp(_buffer.Length * GrowthFactor, needed, Array.MaxLength);
            byte[] larger = GC.AllocateUninitializedArray<byte>(size);
            Pending.CopyTo(larger);
            _buffer = larger;
        }
    }
}

using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace DataSelect.Plugins;

/// <summary>A UTF-8 buffer that writers fill, optionally draining into a stream.</summary>
/// <param name="sink">Where the text goes, or null to keep all of it.</param>
/// <param name="holdBytes">How much is held back from the sink, so that a failed write of less emits nothing.</param>
public sealed class TextOutput(Stream? sink = null, int holdBytes = 1 << 20)
{
    private byte[] _buffer = new byte[256];
    private int _length;

    /// <summary>What has been written and not yet passed to the sink.</summary>
    public ReadOnlyMemory<byte> Pending => _buffer.AsMemory(0, _length);

    /// <summary>Appends one ASCII character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(char ascii)
    {
        Reserve(1);
        _buffer[_length++] = (byte)ascii;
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
        Reserve(text.Length < 4096 ? text.Length * 3 : Encoding.UTF8.GetByteCount(text));

        // Keys and punctuation are too short to repay a call to the transcoder.
        Span<byte> target = _buffer.AsSpan(_length, text.Length);
        int copied = 0;
        for (; copied < target.Length && copied < 16 && text[copied] < 0x80; copied++)
        {
            target[copied] = (byte)text[copied];
        }

        _length += copied;
        text = text[copied..];
        if (text.IsEmpty)
        {
            return;
        }

        if (Utf8.FromUtf16(text, _buffer.AsSpan(_length), out _, out int written, replaceInvalidSequences: false) != OperationStatus.Done)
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
        if (sink is not null && _length > 0)
        {
            int length = _length;
            _length = 0;
            sink.Write(_buffer, 0, length);
            sink.Flush();
        }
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
            byte[] larger = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(_buffer.Length * 4L, needed, Array.MaxLength));
            Pending.CopyTo(larger);
            _buffer = larger;
        }
    }
}

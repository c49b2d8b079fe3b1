using System.Text;
using DataSelect.Plugins;

namespace DataSelect.Expressions;

/// <summary>A long string that shares its buffer with those that it was made from by appending.</summary>
/// <remarks>This lets a string be built piece by piece in linear time.</remarks>
internal sealed class GrowingText : ScalarNode
{
    // A shorter string is simply copied.
    private const int ShortLength = 4096;

    private readonly StringBuilder _shared;

    // How much of the buffer is this string. The rest belongs to longer ones.
    private readonly int _length;

    private GrowingText(StringBuilder shared)
        : base(NodeKind.String, span: default, NodeHints.None)
    {
        _shared = shared;
        _length = shared.Length;
    }

    public override string Text
    {
        get
        {
            lock (_shared)
            {
                field ??= _shared.ToString(0, _length);
                return field;
            }
        }
    }

    public override ReadOnlySpan<byte> Utf8 => Utf8Text.Encode(Text);

    public override string? Tag => null;

    internal override CodePointText CodePoints => field ??= base.CodePoints;

    public static ScalarNode Append(Node left, string right)
    {
        if (left is GrowingText growing && growing.TryExtend(right) is { } extended)
        {
            return extended;
        }

        string start = left.Text;
        if (start.Length < ShortLength)
        {
            return FromString(start + right);
        }

        return new GrowingText(new StringBuilder(start).Append(right));
    }

    // Null when another string has taken the room after this one.
    private GrowingText? TryExtend(string more)
    {
        lock (_shared)
        {
            if (_shared.Length != _length)
            {
                return null;
            }

            _shared.Append(more);
            return new GrowingText(_shared);
        }
    }
}

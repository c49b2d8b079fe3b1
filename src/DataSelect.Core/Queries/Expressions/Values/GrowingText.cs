using System.Text;
using DataSelect.Plugins;

namespace DataSelect.Expressions;

/// <summary>A long string that shares its buffer with those it was appended to, so that building one piece by piece takes linear time.</summary>
internal sealed class GrowingText : ScalarNode
{
    private const int ShortLength = 4096;

    private readonly StringBuilder _shared;
    private readonly int _length;

    private GrowingText(StringBuilder shared)
        : base(NodeKind.String, default, NodeHints.None) => (_shared, _length) = (shared, shared.Length);

    public override string Text
    {
        get
        {
            lock (_shared)
            {
                return field ??= _shared.ToString(0, _length);
            }
        }
    }

    public override ReadOnlySpan<byte> Utf8 => Utf8Text.Encode(Text);

    public override string? Tag => null;

    internal override CodePointText CodePoints => field ??= base.CodePoints;

    public static ScalarNode Append(Node left, string right)
    {
        if (left is GrowingText grown)
        {
            lock (grown._shared)
            {
                if (grown._shared.Length == grown._length)
                {
                    return new GrowingText(grown._shared.Append(right));
                }
            }
        }

        string start = left.Text;
        return start.Length < ShortLength ? FromString(start + right) : new GrowingText(new StringBuilder(start).Append(right));
    }
}

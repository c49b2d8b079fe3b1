using DataSelect.Plugins;

namespace DataSelect;

/// <summary>A scalar that holds its own text.</summary>
internal sealed class TextScalar(
    NodeKind kind,
    string text,
    in SourceSpan span = default,
    NodeHints hints = NodeHints.None,
    string? tag = null)
    : ScalarNode(kind, span, hints)
{
    private CodePointText? _longText;

    public override string Text => text;

    public override ReadOnlySpan<byte> Utf8 => Utf8Text.Encode(text);

    public override string? Tag => tag;

    internal override CodePointText CodePoints
    {
        get
        {
            if (text.Length < CodePointText.LongText)
            {
                return base.CodePoints;
            }

            _longText ??= base.CodePoints;
            return _longText;
        }
    }
}

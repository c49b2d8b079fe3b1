using System.Buffers.Text;
using System.Globalization;
using System.Text;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>A scalar that reads its text from the source, so that values nobody asks for are never decoded.</summary>
internal sealed class SourceScalar(NodeKind kind, in SourceSpan span, NodeHints hints, bool quoted)
    : ScalarNode(kind, span, hints, quoted ? (byte)1 : (byte)0)
{
    public override string Text => IsLongString ? CodePoints.Text : Encoding.UTF8.GetString(Utf8);

    public override ReadOnlySpan<byte> Utf8 => Source!.Bytes(Start + QuoteWidth, End - QuoteWidth);

    public override string? Tag => null;

    internal override CodePointText CodePoints => IsLongString ? Source!.RecentTexts.Of(this) : base.CodePoints;

    private bool IsLongString => End - Start >= CodePointText.LongText && Kind == NodeKind.String;

    internal override double ToDouble() =>
        Utf8Parser.TryParse(Utf8, out int whole, out int length) && length == Utf8.Length && whole != 0 ? whole
        : double.TryParse(Utf8, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
        : base.ToDouble();

    internal override bool TextEquals(string text)
    {
        ReadOnlySpan<byte> utf8 = Utf8;
        return utf8.Length == text.Length ? Ascii.Equals(utf8, text) : utf8.Length > text.Length && !Ascii.IsValid(text) && Text == text;
    }
}

using System.Buffers.Text;
using System.Globalization;
using System.Text;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>A scalar that reads its text from the source, so that values nobody asks for are never decoded.</summary>
internal sealed class SourceScalar(NodeKind kind, in SourceSpan span, NodeHints hints, bool quoted)
    : ScalarNode(kind, span, hints, quoteWidth: quoted ? (byte)1 : (byte)0)
{
    public override string Text => IsLongString ? CodePoints.Text : Encoding.UTF8.GetString(Utf8);

    public override ReadOnlySpan<byte> Utf8 => Source!.Bytes(Start + QuoteWidth, End - QuoteWidth);

    public override string? Tag => null;

    internal override CodePointText CodePoints => IsLongString ? Source!.RecentTexts.Of(this) : base.CodePoints;

    private bool IsLongString => End - Start >= CodePointText.LongText && Kind == NodeKind.String;

    internal override double ToDouble()
    {
        ReadOnlySpan<byte> utf8 = Utf8;

        // Integers are the quickest to parse. Zero is left out, because an integer would lose the sign of -0.
        bool isInteger = Utf8Parser.TryParse(utf8, out int integer, out int parsedBytes) && parsedBytes == utf8.Length;
        if (isInteger && integer != 0)
        {
            return integer;
        }

        if (double.TryParse(utf8, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            return value;
        }

        // A spelling such as 0x1F or 1_000 must be made canonical first.
        return base.ToDouble();
    }

    // ASCII takes as many bytes as characters, and any other text takes more, so decoding is seldom needed.
    internal override bool TextEquals(string text)
    {
        ReadOnlySpan<byte> utf8 = Utf8;
        if (utf8.Length == text.Length)
        {
            return Ascii.Equals(utf8, text);
        }

        return utf8.Length > text.Length && !Ascii.IsValid(text) && Text == text;
    }
}

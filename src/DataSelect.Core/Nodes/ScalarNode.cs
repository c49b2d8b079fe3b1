using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>A string, number, boolean, null or date.</summary>
public abstract class ScalarNode : Node
{
    // Decimals of up to this many digits all become different doubles, as long as they are in a double's normal range.
    private const int DigitsThatDoubleKeeps = 15;

    // This many characters can spell zero, as "0.0", but no number that is too large or too small for a double.
    private const int TooShortToLeaveRange = 3;

    private protected ScalarNode(NodeKind kind, in SourceSpan span, NodeHints hints, byte quoteWidth = 0)
        : base(kind, span, hints, quoteWidth)
    {
    }

    /// <summary>
    /// A string's value, or any other scalar as its source spells it, such as <c>0x1F</c> or <c>1.10</c>.
    /// </summary>
    public abstract string Text { get; }

    /// <summary>
    /// <see cref="Text"/> as UTF-8, which costs nothing for a value that stands literally in its source.
    /// </summary>
    public abstract ReadOnlySpan<byte> Utf8 { get; }

    /// <summary>
    /// The spelling that is the same in every format: a JSON number with all the digits (or <c>NaN</c>,
    /// <c>Infinity</c>, <c>-Infinity</c>), <c>true</c>, <c>false</c>, <c>null</c>, an ISO 8601 date, or the string
    /// itself.
    /// </summary>
    public string CanonicalText => Kind switch
    {
        NodeKind.Null => "null",
        NodeKind.Boolean => IsTrue ? "true" : "false",
        NodeKind.Number => NumberText.Canonical(Text),
        NodeKind.Date => DateText.Canonical(Text) ?? Text,
        _ => Text,
    };

    /// <summary>Whether this is a number written without a fraction or an exponent.</summary>
    public bool IsInteger => Kind == NodeKind.Number && NumberText.IsInteger(CanonicalText);

    /// <summary>
    /// Whether a double is precise enough for this number. Two such numbers are equal if their doubles are.
    /// </summary>
    internal virtual bool FitsDouble => IsShortDecimal(Utf8.Length, ToDouble());

    /// <summary><see cref="CanonicalText"/> by code points. A long string keeps it for the next time.</summary>
    internal virtual CodePointText CodePoints => new(CanonicalText);

    internal bool IsTrue
    {
        get
        {
            if (Kind != NodeKind.Boolean || ReferenceEquals(this, False))
            {
                return false;
            }

            // The two shared instances are known by identity, because their Utf8 would have to be encoded.
            return ReferenceEquals(this, True) || Utf8[0] is (byte)'t' or (byte)'T';
        }
    }

    /// <summary>
    /// Makes a scalar from text that a reader has already checked to be of that <paramref name="kind"/>.
    /// </summary>
    /// <remarks>
    /// A number may have a sign, underscores and a <c>0x</c>, <c>0o</c> or <c>0b</c> prefix, or be <c>inf</c> or
    /// <c>nan</c>.
    /// </remarks>
    public static ScalarNode Create(
        NodeKind kind,
        string text,
        in SourceSpan span = default,
        NodeHints hints = NodeHints.None)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((int)kind, (int)NodeKind.Date, nameof(kind));
        ArgumentNullException.ThrowIfNull(text);
        return new TextScalar(kind, text, span, hints);
    }

    /// <summary>Makes a scalar whose text is <paramref name="span"/> itself, decoded only when someone asks.</summary>
    /// <param name="kind">The kind, which the reader has checked.</param>
    /// <param name="span">The value, which must need no unescaping.</param>
    /// <param name="quoted">Whether the first and last byte of the span are quotes to leave out.</param>
    /// <param name="hints">What the engine should know about the value, such as that it is an element.</param>
    public static ScalarNode FromSource(
        NodeKind kind,
        in SourceSpan span,
        bool quoted = false,
        NodeHints hints = NodeHints.None)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((int)kind, (int)NodeKind.Date, nameof(kind));
        ArgumentNullException.ThrowIfNull(span.Source, nameof(span));
        return new SourceScalar(kind, span, hints, quoted);
    }

    /// <summary>
    /// Reads text as a JSON number, <c>true</c>, <c>false</c> or <c>null</c> if it is spelled as one, else as a string.
    /// </summary>
    /// <remarks>
    /// When the value that is <paramref name="replaced"/> is a string or a date, the result is one too, if the text
    /// allows.
    /// </remarks>
    public static ScalarNode Infer(string text, Node? replaced = null)
    {
        if (replaced?.Kind is NodeKind.String or NodeKind.Date && TryParse(replaced.Kind, text, out ScalarNode? same))
        {
            return same;
        }

        if (NumberText.IsJson(text.AsSpan()))
        {
            return new TextScalar(NodeKind.Number, text);
        }

        return text switch
        {
            "true" => True,
            "false" => False,
            "null" => Null,
            _ => new TextScalar(NodeKind.String, text),
        };
    }

    /// <summary>
    /// Reads text as a scalar of the given <paramref name="kind"/>, or returns false when it spells none.
    /// </summary>
    /// <remarks>
    /// Numbers are decimal. Booleans may also be yes, no, on, off, y, n, t, f, 1 or 0. Dates are RFC 3339.
    /// </remarks>
    public static bool TryParse(NodeKind kind, string text, [NotNullWhen(true)] out ScalarNode? scalar)
    {
        ArgumentNullException.ThrowIfNull(text);
        scalar = kind switch
        {
            NodeKind.String => FromString(text),
            NodeKind.Null when text == "null" => Null,
            NodeKind.Boolean => ParseBoolean(text),
            NodeKind.Number when SpellsNumber(text) => new TextScalar(kind, NumberText.Canonical(text)),
            NodeKind.Date when DateText.Canonical(text) is not null => new TextScalar(kind, text),
            _ => null,
        };
        return scalar is not null;
    }

    /// <inheritdoc/>
    public override Node Annotate(SourceSpan span, NodeHints hints, string? tag) =>
        new TextScalar(Kind, Text, span, hints, tag);

    /// <summary>The same as <see cref="Text"/>.</summary>
    public override string ToString() => Text;

    internal override Node WithDecor(Decor decor) => new DecoratedScalar((ScalarNode)Origin, decor);

    /// <summary>The nearest double to a number.</summary>
    internal virtual double ToDouble() => double.Parse(CanonicalText, NumberStyles.Float, CultureInfo.InvariantCulture);

    internal virtual bool TextEquals(string text) => Text == text;

    /// <summary>Decides <see cref="FitsDouble"/> from the length of a number's text and its nearest double.</summary>
    private protected static bool IsShortDecimal(int length, double value)
    {
        if (length > DigitsThatDoubleKeeps)
        {
            return false;
        }

        // A double that is zero, subnormal or infinite may come from a number out of range, such as 1e-999.
        return double.IsNormal(value) || length <= TooShortToLeaveRange;
    }

    private static ScalarNode? ParseBoolean(string text) => text.ToUpperInvariant() switch
    {
        "TRUE" or "T" or "YES" or "Y" or "ON" or "1" => True,
        "FALSE" or "F" or "NO" or "N" or "OFF" or "0" => False,
        _ => null,
    };

    private static bool SpellsNumber(string text) =>
        NumberText.IsDecimal(text) || NumberText.NonFinite(text) is not null;
}

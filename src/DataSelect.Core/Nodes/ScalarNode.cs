using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>A string, number, boolean, null or date.</summary>
public abstract class ScalarNode : Node
{
    private protected ScalarNode(NodeKind kind, in SourceSpan span, NodeHints hints, byte quoteWidth = 0)
        : base(kind, span, hints, quoteWidth)
    {
    }

    /// <summary>A string's value, or any other scalar as its source spells it, such as <c>0x1F</c> or <c>1.10</c>.</summary>
    public abstract string Text { get; }

    /// <summary><see cref="Text"/> as UTF-8, which costs nothing for a value that stands literally in its source.</summary>
    public abstract ReadOnlySpan<byte> Utf8 { get; }

    /// <summary>
    /// The spelling that is the same in every format: a JSON number with all the digits (or <c>NaN</c>, <c>Infinity</c>,
    /// <c>-Infinity</c>), <c>true</c>, <c>false</c>, <c>null</c>, an ISO 8601 date, or the string itself.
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

    /// <summary>Whether this number is sure to differ as a double from every other number for which that holds.</summary>
    internal virtual bool FitsDouble => IsShortDecimal(Utf8.Length, ToDouble());

    /// <summary><see cref="CanonicalText"/> by code points. A long string keeps it for the next time.</summary>
    internal virtual CodePointText CodePoints => new(CanonicalText);

    internal bool IsTrue => Kind == NodeKind.Boolean && (ReferenceEquals(this, True) || (!ReferenceEquals(this, False) && (Utf8[0] | 0x20) == 't'));

    /// <summary>Makes a scalar from text that a reader has already checked to be of that <paramref name="kind"/>.</summary>
    /// <remarks>A number may have a sign, underscores and a <c>0x</c>, <c>0o</c> or <c>0b</c> prefix, or be <c>inf</c> or <c>nan</c>.</remarks>
    public static ScalarNode Create(NodeKind kind, string text, in SourceSpan span = default, NodeHints hints = NodeHints.None)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((int)kind, (int)NodeKind.Date, nameof(kind));
        ArgumentNullException.ThrowIfNull(text);
        return new TextScalar(kind, text, span, hints);
    }

    /// <summary>Makes a scalar whose text is <paramref name="span"/> itself, decoded only when someone asks.</summary>
    /// <param name="kind">The kind, which the reader has checked.</param>
    /// <param name="span">The value, which must need no unescaping.</param>
    /// <param name="quoted">Whether the first and last byte of the span are quotes to leave out.</param>
    /// <param name="hints">Hints for the engine.</param>
    public static ScalarNode FromSource(NodeKind kind, in SourceSpan span, bool quoted = false, NodeHints hints = NodeHints.None)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((int)kind, (int)NodeKind.Date, nameof(kind));
        ArgumentNullException.ThrowIfNull(span.Source, nameof(span));
        return new SourceScalar(kind, span, hints, quoted);
    }

    /// <summary>Reads text as a JSON number, <c>true</c>, <c>false</c> or <c>null</c> if it is spelled as one, else as a string.</summary>
    /// <param name="text">The text.</param>
    /// <param name="replaced">The value that it replaces. A string or a date stays one where the text allows.</param>
    public static ScalarNode Infer(string text, Node? replaced = null) => text switch
    {
        _ when replaced?.Kind is NodeKind.String or NodeKind.Date && TryParse(replaced.Kind, text, out ScalarNode? same) => same,
        "true" => True,
        "false" => False,
        "null" => Null,
        _ => new TextScalar(NumberText.IsJson(text.AsSpan()) ? NodeKind.Number : NodeKind.String, text),
    };

    /// <summary>Reads text as a scalar of the given <paramref name="kind"/>, or returns false when it spells none.</summary>
    /// <remarks>Numbers are decimal. Booleans may also be yes, no, on, off, y, n, t, f, 1 or 0. Dates are RFC 3339.</remarks>
    public static bool TryParse(NodeKind kind, string text, [NotNullWhen(true)] out ScalarNode? scalar)
    {
        ArgumentNullException.ThrowIfNull(text);
        scalar = kind switch
        {
            NodeKind.String => FromString(text),
            NodeKind.Null when text == "null" => Null,
            NodeKind.Boolean => text.ToUpperInvariant() switch
            {
                "TRUE" or "T" or "YES" or "Y" or "ON" or "1" => True,
                "FALSE" or "F" or "NO" or "N" or "OFF" or "0" => False,
                _ => null,
            },
            NodeKind.Number when NumberText.IsDecimal(text) || NumberText.NonFinite(text) is not null => new TextScalar(kind, NumberText.Canonical(text)),
            NodeKind.Date when DateText.Canonical(text) is not null => new TextScalar(kind, text),
            _ => null,
        };
        return scalar is not null;
    }

    /// <inheritdoc/>
    public override Node Annotate(SourceSpan span, NodeHints hints, string? tag) => new TextScalar(Kind, Text, span, hints, tag);

    /// <summary>The same as <see cref="Text"/>.</summary>
    public override string ToString() => Text;

    /// <summary>The nearest double to a number.</summary>
    internal virtual double ToDouble() => double.Parse(CanonicalText, NumberStyles.Float, CultureInfo.InvariantCulture);

    internal virtual bool TextEquals(string text) => Text == text;

    private protected static bool IsShortDecimal(int length, double value) => length <= 15 && (double.IsNormal(value) || length <= 3);
}

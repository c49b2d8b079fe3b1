using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using DataSelect.Binding;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>
/// An immutable value in a document: a <see cref="MapNode"/>, <see cref="ListNode"/> or <see cref="ScalarNode"/>.
/// </summary>
public abstract class Node
{
    private const int LongestQuotedInMessages = 40;

    // The span is stored field by field, so that the one-byte fields fill what would be its padding. A scalar that
    // reads its text from the source adds no field, and so takes 40 bytes:
    //
    //   +---------------+--------+-------------------------+---------------------------------+
    //   | object header | Source | _entryStart, Start, End | Kind, Hints, QuoteWidth, _style |
    //   |      16       |   8    |          3 x 4          |              4 x 1              |
    //   +---------------+--------+-------------------------+---------------------------------+
    private protected readonly SourceText? Source;
    private protected readonly int Start;
    private protected readonly int End;
    private protected readonly byte QuoteWidth;
    private readonly int _entryStart;
    private readonly byte _style;

    private protected Node(NodeKind kind, in SourceSpan span, NodeHints hints, byte quoteWidth = 0)
    {
        Kind = kind;
        Hints = hints;
        Source = span.Source;
        _entryStart = span.EntryStart;
        Start = span.Start;
        End = span.End;
        _style = span.Style;
        QuoteWidth = quoteWidth;
    }

    /// <summary>The null value.</summary>
    public static ScalarNode Null { get; } = new TextScalar(NodeKind.Null, "null");

    /// <summary>What sort of value this is.</summary>
    public NodeKind Kind { get; }

    /// <summary>What the format that read this node tells the engine about it.</summary>
    public NodeHints Hints { get; }

    /// <summary>The application-specific type that the source gave this value, such as <c>!Ref</c>.</summary>
    public abstract string? Tag { get; }

    /// <summary>
    /// Where the node stands in its source. An edited container keeps the span of the one it came from.
    /// </summary>
    public SourceSpan Span => new(Source, _entryStart, Start, End, _style);

    /// <summary>The file, line and column of the value; the default for a node that was not read from text.</summary>
    public SourceLocation Location => Span.Location;

    /// <summary>
    /// Whether this node itself was read from text, so that its span holds its text. False once an edit has rebuilt it.
    /// </summary>
    public bool IsAsRead => Source is not null && ReferenceEquals(Origin, this);

    /// <summary>
    /// All that is written under this node's name where that repeats, as an INI key or section can; else null. The
    /// node itself is then the last value of the key, or the sections merged.
    /// </summary>
    public ListNode? Repeats => Repetition?.All;

    internal static ScalarNode True { get; } = new TextScalar(NodeKind.Boolean, "true");

    internal static ScalarNode False { get; } = new TextScalar(NodeKind.Boolean, "false");

    /// <summary>The unedited node that this one was rebuilt from, or else this node itself.</summary>
    internal virtual Node Origin => this;

    /// <summary>
    /// Whether this container came from a <see cref="DeferredBuilder"/>, so that its text alone says what it holds.
    /// </summary>
    internal virtual bool IsDeferred => false;

    internal virtual Repetition? Repetition => null;

    /// <summary>The look that was asked for, if any. Such a node is never <see cref="IsAsRead"/>.</summary>
    internal virtual Decor? Decor => null;

    internal bool IsElement => (Hints & NodeHints.Element) != 0;

    internal bool IsRepeatable => (Hints & NodeHints.Repeatable) != 0;

    /// <summary>Whether this is an alias or a merged entry, whose value is written elsewhere.</summary>
    internal bool FollowsAnotherPlace => (Hints & (NodeHints.Alias | NodeHints.Inherited)) != 0;

    /// <summary>The hints of an edited form of this container, which no longer follows another place.</summary>
    private protected NodeHints HintsAfterEdit => Hints & ~(NodeHints.Alias | NodeHints.Inherited);

    /// <summary>Makes a string node, or the null node.</summary>
    public static implicit operator Node(string? value) => value is null ? Null : FromString(value);

    /// <summary>Makes a boolean node.</summary>
    public static implicit operator Node(bool value) => FromBoolean(value);

    /// <summary>Makes an integer node.</summary>
    public static implicit operator Node(long value) => FromInt64(value);

    /// <summary>Makes a float node.</summary>
    public static implicit operator Node(double value) => FromDouble(value);

    /// <summary>Makes a float node with the digits that <paramref name="value"/> prints with: 0.1f is 0.1.</summary>
    public static implicit operator Node(float value)
    {
        string digits = value.ToString(CultureInfo.InvariantCulture);
        return FromDouble(double.Parse(digits, CultureInfo.InvariantCulture));
    }

    /// <summary>Makes a date node with a time and an offset.</summary>
    public static implicit operator Node(DateTimeOffset value)
    {
        const string InUtc = "yyyy-MM-ddTHH:mm:ss.FFFFFFFZ";
        const string WithOffset = "yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz";
        string format = value.Offset == TimeSpan.Zero ? InUtc : WithOffset;
        return new TextScalar(NodeKind.Date, value.ToString(format, CultureInfo.InvariantCulture));
    }

    /// <summary>Makes a date node without a time.</summary>
    public static implicit operator Node(DateOnly value) =>
        new TextScalar(NodeKind.Date, value.ToString("O", CultureInfo.InvariantCulture));

    /// <summary>Makes a number node with the digits of <paramref name="value"/>.</summary>
    public static implicit operator Node(decimal value) => FromDecimal(value);

    /// <summary>Makes a string node.</summary>
    public static ScalarNode FromString(string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return new TextScalar(NodeKind.String, value);
    }

    /// <summary>Makes a boolean node.</summary>
    public static ScalarNode FromBoolean(bool value) => value ? True : False;

    /// <summary>Makes an integer node.</summary>
    public static ScalarNode FromInt64(long value) =>
        new TextScalar(NodeKind.Number, value.ToString(CultureInfo.InvariantCulture));

    /// <summary>Makes a float node. A whole value is written <c>2.0</c>, so that it stays a float.</summary>
    public static ScalarNode FromDouble(double value)
    {
        string digits = value.ToString("R", CultureInfo.InvariantCulture);
        return new TextScalar(NodeKind.Number, NumberText.AsFloat(digits));
    }

    /// <summary>Makes a number node with the digits of <paramref name="value"/>, trailing zeros included.</summary>
    public static ScalarNode FromDecimal(decimal value) =>
        new TextScalar(NodeKind.Number, value.ToString(CultureInfo.InvariantCulture));

    /// <summary>Makes nodes from an object, as System.Text.Json would write it.</summary>
    /// <remarks>Take <paramref name="type"/> from a <c>JsonSerializerContext</c>.</remarks>
    /// <exception cref="ConversionException">The object cannot be written.</exception>
    public static Node FromValue<T>(T value, JsonTypeInfo<T> type) => TypeBinder.Write(value, type);

    /// <summary>Copies a node of System.Text.Json, in which null is the null value.</summary>
    /// <exception cref="ConversionException">It holds something that is not JSON.</exception>
    public static Node FromJsonNode(JsonNode? json) => json is null ? Null : JsonNodes.ToNode(json);

    /// <summary>
    /// Whether two nodes hold the same data. Key order, the spelling of numbers, tags and hints do not count.
    /// </summary>
    public static bool DeepEquals(Node left, Node right) => NodeEquality.ByValue.Equals(left, right);

    /// <summary>The same value with another place, hints and tag. The children of a container are shared.</summary>
    public abstract Node Annotate(SourceSpan span, NodeHints hints, string? tag);

    /// <summary>
    /// Converts a scalar to a .NET string, boolean, number, date, time, <see cref="Guid"/>, <see cref="Uri"/> or enum.
    /// </summary>
    /// <remarks>
    /// Text that spells the wanted type converts too, as formats without types need. Nothing is rounded to fit an
    /// integer.
    /// </remarks>
    /// <exception cref="ConversionException">The value is not of that type.</exception>
    public T GetValue<T>()
    {
        if (TryGetValue(out T? value))
        {
            return value!;
        }

        Type wanted = ScalarConversion.WithoutNullable(typeof(T));
        throw new ConversionException($"{Describe()} cannot be read as {wanted.Name}", Span);
    }

    /// <summary>Binds the value to a type of your own, without reflection.</summary>
    /// <remarks>
    /// Text fills a number or a boolean where it spells one, any scalar fills a string, and one XML element fills a
    /// list.
    /// </remarks>
    /// <param name="type">The type's metadata, from a <c>JsonSerializerContext</c>.</param>
    /// <exception cref="ConversionException">A value does not fit; the exception has its place.</exception>
    public T GetValue<T>(JsonTypeInfo<T> type)
    {
        ArgumentNullException.ThrowIfNull(type);
        return TypeBinder.Read(this, type);
    }

    /// <summary>
    /// Copies the value into a node of System.Text.Json, which is null for the null value. Dates become strings.
    /// </summary>
    /// <exception cref="ConversionException">It holds NaN or infinity.</exception>
    public JsonNode? ToJsonNode() => JsonNodes.From(Unfolding.Apply(this));

    /// <summary>Like <see cref="GetValue{T}()"/>, but returns false when the value is not of that type.</summary>
    public bool TryGetValue<T>([MaybeNullWhen(false)] out T value) => ScalarConversion.TryConvert(this, out value);

    /// <summary>A scalar's text as the source spells it, or a container as compact JSON.</summary>
    public override string ToString() => JsonText.ToString(this, JsonStyle.Lenient);

    /// <summary>An edited form of this node, with the same data.</summary>
    internal abstract Node WithDecor(Decor decor);

    /// <summary>The type word of the selector language.</summary>
    internal string TypeName() => Kind switch
    {
        NodeKind.Null => "null",
        NodeKind.Boolean => "bool",
        NodeKind.Number => ((ScalarNode)this).IsInteger ? "int" : "float",
        NodeKind.String => "string",
        NodeKind.Date => "date",
        NodeKind.List => "array",
        _ => "map",
    };

    /// <summary>A few words for a message, never a dump of the data.</summary>
    internal string Describe() => this switch
    {
        MapNode => "a map",
        ListNode => "a list",
        { Kind: NodeKind.Null } => "null",
        ScalarNode { Text.Length: <= LongestQuotedInMessages } =>
            $"the {TypeName()} {JsonText.ToString(this, JsonStyle.Lenient)}",
        _ => $"a long {TypeName()}",
    };

    /// <summary>Whether putting this in the place of <paramref name="old"/> changes the tag.</summary>
    internal bool Retags(Node old)
    {
        if (Tag == old.Tag)
        {
            return false;
        }

        if (Tag is not null)
        {
            return true;
        }

        // A value without a tag removes the old one only if its own format could have given it one.
        return Source?.Format is { } format && format.Traits.HasFlag(FormatTraits.Tags);
    }

    /// <summary>Whether this node itself, and so all below it, was read from <paramref name="source"/>.</summary>
    internal bool IsUnchangedFrom(SourceText source) =>
        ReferenceEquals(Source, source) && ReferenceEquals(Origin, this);
}

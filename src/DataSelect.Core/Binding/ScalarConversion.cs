using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;

namespace DataSelect;

/// <summary>Turns a scalar into a .NET value without reflection, and without regard to locale or time zone.</summary>
internal static class ScalarConversion
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static bool TryConvert<T>(Node node, [MaybeNullWhen(false)] out T value)
    {
        if (node is T same)
        {
            value = same;
            return true;
        }

        if (node.Kind == NodeKind.Null)
        {
            value = default!;
            return value is null;
        }

        object? converted = Elements.TextOf(node) is { } scalar ? Convert(scalar, Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)) : null;
        value = converted is null ? default! : (T)converted;
        return converted is not null;
    }

    private static object? Convert(ScalarNode scalar, Type type)
    {
        if (type == typeof(string))
        {
            return scalar.Text;
        }

        string text = scalar.CanonicalText;
        if (type.IsEnum)
        {
            return Enum.TryParse(type, text, ignoreCase: true, out object? member) ? member : null;
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => ScalarNode.TryParse(NodeKind.Boolean, text, out ScalarNode? flag) ? flag.IsTrue : null,
            TypeCode.Char => text.Length == 1 ? text[0] : null,
            TypeCode.Byte => Number<byte>(text),
            TypeCode.SByte => Number<sbyte>(text),
            TypeCode.Int16 => Number<short>(text),
            TypeCode.UInt16 => Number<ushort>(text),
            TypeCode.Int32 => Number<int>(text),
            TypeCode.UInt32 => Number<uint>(text),
            TypeCode.Int64 => Number<long>(text),
            TypeCode.UInt64 => Number<ulong>(text),
            TypeCode.Single => Number<float>(text),
            TypeCode.Double => Number<double>(text),
            TypeCode.Decimal => Number<decimal>(text),
            TypeCode.DateTime => DateTime.TryParse(CalendarDate(text), Invariant, DateTimeStyles.AdjustToUniversal, out DateTime time) ? time : null,
            _ => Other(text, type),
        };
    }

    private static object? Other(string text, Type type) =>
        type == typeof(BigInteger) ? (BigInteger.TryParse(text, Invariant, out BigInteger big) ? big : null)
        : type == typeof(DateTimeOffset) ? (DateTimeOffset.TryParse(CalendarDate(text), Invariant, DateTimeStyles.AssumeUniversal, out DateTimeOffset moment) ? moment : null)
        : type == typeof(DateOnly) ? (DateOnly.TryParseExact(text, "yyyy-MM-dd", Invariant, DateTimeStyles.None, out DateOnly day) ? day : null)
        : type == typeof(TimeOnly) ? (CalendarDate(text) is null && TimeOnly.TryParse(DateText.Canonical(text), Invariant, out TimeOnly clock) ? clock : null)
        : type == typeof(TimeSpan) ? (TimeSpan.TryParse(text, Invariant, out TimeSpan span) ? span : null)
        : type == typeof(Guid) ? (Guid.TryParse(text, out Guid guid) ? guid : null)
        : type == typeof(Uri) && Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out Uri? uri) ? uri : null;

    // The framework would guess at 01/02/2024, and give a bare time today's date.
    private static string? CalendarDate(string text) => DateText.Canonical(text) is [_, _, _, _, '-', ..] date ? date : null;

    private static object? Number<T>(string text)
        where T : INumberBase<T> =>
        T.TryParse(text, NumberStyles.Float, Invariant, out T? value) && (T.IsFinite(value) || NumberText.NonFinite(text) is not null) ? value : null;
}

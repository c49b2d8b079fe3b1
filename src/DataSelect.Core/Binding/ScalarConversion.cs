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

        value = default!;
        if (node.Kind == NodeKind.Null)
        {
            // Null fits exactly the types whose default is null.
            return value is null;
        }

        if (Elements.TextOf(node) is not { } scalar)
        {
            return false;
        }

        object? converted = Convert(scalar, WithoutNullable(typeof(T)));
        if (converted is null)
        {
            return false;
        }

        value = (T)converted;
        return true;
    }

    /// <summary>Turns a type such as <c>int?</c> into <c>int</c>, and leaves any other as it is.</summary>
    public static Type WithoutNullable(Type type) => Nullable.GetUnderlyingType(type) ?? type;

    /// <summary>The scalar as a value of the type, or null when it spells none.</summary>
    private static object? Convert(ScalarNode scalar, Type type)
    {
        if (type == typeof(string))
        {
            return scalar.Text;
        }

        string text = scalar.CanonicalText;
        if (type.IsEnum)
        {
            return ToEnum(text, type);
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => ToBoolean(text),
            TypeCode.Char => text.Length == 1 ? text[0] : null,
            TypeCode.Byte => ToNumber<byte>(text),
            TypeCode.SByte => ToNumber<sbyte>(text),
            TypeCode.Int16 => ToNumber<short>(text),
            TypeCode.UInt16 => ToNumber<ushort>(text),
            TypeCode.Int32 => ToNumber<int>(text),
            TypeCode.UInt32 => ToNumber<uint>(text),
            TypeCode.Int64 => ToNumber<long>(text),
            TypeCode.UInt64 => ToNumber<ulong>(text),
            TypeCode.Single => ToNumber<float>(text),
            TypeCode.Double => ToNumber<double>(text),
            TypeCode.Decimal => ToNumber<decimal>(text),
            TypeCode.DateTime => ToDateTime(text),
            _ => ToTypeWithoutCode(text, type),
        };
    }

    private static object? ToTypeWithoutCode(string text, Type type)
    {
        if (type == typeof(BigInteger) && BigInteger.TryParse(text, Invariant, out BigInteger integer))
        {
            return integer;
        }

        if (type == typeof(DateTimeOffset))
        {
            return ToDateTimeOffset(text);
        }

        if (type == typeof(DateOnly) && DateText.TryParseDay(text, out DateOnly day))
        {
            return day;
        }

        if (type == typeof(TimeOnly))
        {
            return ToTimeOnly(text);
        }

        if (type == typeof(TimeSpan) && TimeSpan.TryParse(text, Invariant, out TimeSpan duration))
        {
            return duration;
        }

        if (type == typeof(Guid) && Guid.TryParse(text, out Guid guid))
        {
            return guid;
        }

        if (type == typeof(Uri) && Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out Uri? uri))
        {
            return uri;
        }

        return null;
    }

    private static object? ToEnum(string text, Type type)
    {
        if (!Enum.TryParse(type, text, ignoreCase: true, out object? member))
        {
            return null;
        }

        return member;
    }

    private static bool? ToBoolean(string text)
    {
        if (!ScalarNode.TryParse(NodeKind.Boolean, text, out ScalarNode? flag))
        {
            return null;
        }

        return flag.IsTrue;
    }

    private static object? ToNumber<T>(string text)
        where T : INumberBase<T>
    {
        if (!T.TryParse(text, NumberStyles.Float, Invariant, out T? value))
        {
            return null;
        }

        // The framework reads a number that is too large, such as 1e999, as infinity.
        if (!T.IsFinite(value) && NumberText.NonFinite(text) is null)
        {
            return null;
        }

        return value;
    }

    private static DateTime? ToDateTime(string text)
    {
        if (!DateTime.TryParse(CalendarDate(text), Invariant, DateTimeStyles.AdjustToUniversal, out DateTime moment))
        {
            return null;
        }

        return moment;
    }

    private static DateTimeOffset? ToDateTimeOffset(string text)
    {
        if (CalendarDate(text) is not { } date)
        {
            return null;
        }

        if (!DateTimeOffset.TryParse(date, Invariant, DateTimeStyles.AssumeUniversal, out DateTimeOffset moment))
        {
            return null;
        }

        return moment;
    }

    private static TimeOnly? ToTimeOnly(string text)
    {
        bool hasDate = CalendarDate(text) is not null;
        if (hasDate || !TimeOnly.TryParse(DateText.Canonical(text), Invariant, out TimeOnly time))
        {
            return null;
        }

        return time;
    }

    /// <summary>The canonical text of an RFC 3339 date, with or without a time; null for any other text.</summary>
    /// <remarks>The framework would guess at 01/02/2024, and give a bare time today's date.</remarks>
    private static string? CalendarDate(string text)
    {
        string? canonical = DateText.Canonical(text);
        bool startsWithYear = canonical is [_, _, _, _, '-', ..];
        return startsWithYear ? canonical : null;
    }
}

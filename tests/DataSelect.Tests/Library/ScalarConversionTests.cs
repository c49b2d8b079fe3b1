using System.Globalization;
using System.Numerics;

namespace DataSelect.Tests;

public sealed class ScalarConversionTests
{
    private const string Refused = "refused";

    [Theory]
    [InlineData("bool", "yes", "True")]
    [InlineData("bool", "OFF", "False")]
    [InlineData("bool", "2", Refused)]
    [InlineData("char", "x", "x")]
    [InlineData("char", "xy", Refused)]
    [InlineData("byte", "0xFF", "255")]
    [InlineData("byte", "256", Refused)]
    [InlineData("sbyte", "-128", "-128")]
    [InlineData("short", "'-5'", "-5")]
    [InlineData("ushort", "-1", Refused)]
    [InlineData("uint", "4294967295", "4294967295")]
    [InlineData("long", "1e3", "1000")]
    [InlineData("ulong", "18446744073709551615", "18446744073709551615")]
    [InlineData("float", "1e39", Refused)]
    [InlineData("double", "-.inf", "-Infinity")]
    [InlineData("double", "1e999", Refused)]
    [InlineData("decimal", "1.10", "1.10")]
    [InlineData("BigInteger", "123456789012345678901234567890", "123456789012345678901234567890")]
    [InlineData("BigInteger", "1.5", Refused)]
    [InlineData("DayOfWeek", "friday", "Friday")]
    [InlineData("DayOfWeek", "someday", Refused)]
    [InlineData("DateTime", "2024-01-31 08:00+02:00", "2024-01-31T06:00:00.0000000Z")]
    [InlineData("DateTime", "01/02/2024", Refused)]
    [InlineData("DateTime", "'08:00'", Refused)]
    [InlineData("DateTimeOffset", "2024-01-31T08:00:00+02:00", "2024-01-31T08:00:00.0000000+02:00")]
    [InlineData("DateTimeOffset", "2024-01-31", "2024-01-31T00:00:00.0000000+00:00")]
    [InlineData("DateTimeOffset", "'08:00'", Refused)]
    [InlineData("DateOnly", "2024-02-29", "2024-02-29")]
    [InlineData("DateOnly", "2023-02-29", Refused)]
    [InlineData("TimeOnly", "'08:05'", "08:05:00.0000000")]
    [InlineData("TimeOnly", "2024-01-31T08:05:00", Refused)]
    [InlineData("TimeOnly", "noon", Refused)]
    [InlineData("TimeSpan", "'1.02:03:04'", "1.02:03:04")]
    [InlineData("TimeSpan", "soon", Refused)]
    [InlineData("Guid", "0F8FAD5B-D9CB-469F-A165-70867728950E", "0f8fad5b-d9cb-469f-a165-70867728950e")]
    [InlineData("Guid", "0f8f", Refused)]
    [InlineData("Uri", "a/b?c", "a/b?c")]
    [InlineData("Version", "1.2.3", Refused)]
    [InlineData("int?", "7", "7")]
    [InlineData("int?", "~", "")]
    [InlineData("ListNode", "[1]", "[1]")]
    [InlineData("ListNode", "{}", Refused)]
    public void AScalarConvertsToTheTypesThatItSpells(string type, string yaml, string expected)
    {
        Node node = Data.Parse("yaml", yaml).Root;
        string converted = type switch
        {
            "bool" => Show<bool>(node),
            "char" => Show<char>(node),
            "byte" => Show<byte>(node),
            "sbyte" => Show<sbyte>(node),
            "short" => Show<short>(node),
            "ushort" => Show<ushort>(node),
            "uint" => Show<uint>(node),
            "long" => Show<long>(node),
            "ulong" => Show<ulong>(node),
            "float" => Show<float>(node),
            "double" => Show<double>(node),
            "decimal" => Show<decimal>(node),
            "BigInteger" => Show<BigInteger>(node),
            "DayOfWeek" => Show<DayOfWeek>(node),
            "DateTime" => Show<DateTime>(node, "O"),
            "DateTimeOffset" => Show<DateTimeOffset>(node, "O"),
            "DateOnly" => Show<DateOnly>(node, "O"),
            "TimeOnly" => Show<TimeOnly>(node, "O"),
            "TimeSpan" => Show<TimeSpan>(node),
            "Guid" => Show<Guid>(node),
            "Uri" => Show<Uri>(node),
            "Version" => Show<Version>(node),
            "int?" => Show<int?>(node),
            "ListNode" => Show<ListNode>(node),
            _ => throw new ArgumentException($"no case for {type}", nameof(type)),
        };

        Assert.Equal(expected, converted);
    }

    [Theory]
    [InlineData("many", "the string \"many\" cannot be read as Int32")]
    [InlineData("1.5", "the float 1.5 cannot be read as Int32")]
    [InlineData("true", "the bool true cannot be read as Int32")]
    [InlineData("[1]", "a list cannot be read as Int32")]
    [InlineData("{a: 1}", "a map cannot be read as Int32")]
    [InlineData("a string of more than forty characters in all", "a long string cannot be read as Int32")]
    public void ARefusalDescribesTheValue(string yaml, string expected)
    {
        Node node = Data.Parse("yaml", yaml).Root;

        Assert.Equal(expected, Assert.Throws<ConversionException>(() => node.GetValue<int?>()).Reason);
    }

    private static string Show<T>(Node node, string? format = null)
    {
        if (!node.TryGetValue(out T? value))
        {
            return Refused;
        }

        if (value is IFormattable formattable)
        {
            return formattable.ToString(format, CultureInfo.InvariantCulture);
        }

        return value?.ToString() ?? "";
    }
}

using System.Buffers;

namespace DataSelect.Formats;

/// <summary>A line of a sample that has the form <c>key = value</c>, in whatever format.</summary>
/// <param name="Key">The key, without any <c>export</c>.</param>
/// <param name="Value">All that follows the equals sign, without the blanks around it.</param>
/// <param name="IsTight">Whether no blank stands before the equals sign.</param>
/// <param name="IsExported">Whether the line starts with <c>export</c>.</param>
internal sealed record SampleAssignment(string Key, string Value, bool IsTight, bool IsExported)
{
    private const string Export = "export ";

    // The length of 2024-05-01.
    private const int DateLength = 10;

    private static readonly SearchValues<char> NotInSimpleKey = SearchValues.Create(" \t,(){}<>");

    /// <summary>Whether the key is one word, or has quotes around its blanks.</summary>
    public bool HasSimpleKey => Key.AsSpan().ContainsAny('"', '\'') || !Key.AsSpan().ContainsAny(NotInSimpleKey);

    public bool IsVariable => IsExported || (IsTight && !Key.Any(char.IsAsciiLetterLower));

    public bool IsQuoted => Value is ['"' or '\'' or '[' or '{', ..];

    /// <summary>Whether the value is text without quotes, and so no number, date or boolean.</summary>
    public bool IsBare => !IsQuoted && !IsLiteral(Value.Split('#')[0].TrimEnd());

    /// <summary>Null when the line, which has no indentation, is no assignment.</summary>
    public static SampleAssignment? Parse(string line)
    {
        int equalsSign = line.IndexOf('=', StringComparison.Ordinal);
        if (equalsSign <= 0)
        {
            return null;
        }

        string key = line[..equalsSign].TrimEnd();
        bool isTight = key.Length == equalsSign;
        bool isExported = key.StartsWith(Export, StringComparison.Ordinal);
        if (isExported)
        {
            key = key[Export.Length..].TrimStart();
        }

        return new SampleAssignment(key, line[(equalsSign + 1)..].Trim(), isTight, isExported);
    }

    private static bool IsLiteral(string value)
    {
        string unsigned = value.TrimStart('+', '-').Replace("_", "", StringComparison.Ordinal);
        if (unsigned is "true" or "false" or "inf" or "nan" or ['0', 'x' or 'o' or 'b', _, ..])
        {
            return true;
        }

        return ScalarNode.Infer(unsigned).Kind == NodeKind.Number || StartsLikeDateOrTime(value);
    }

    private static bool StartsLikeDateOrTime(string value)
    {
        bool isDate = value.Length >= DateLength && value is [_, _, _, _, '-', _, _, '-', ..];
        bool isTime = value is [_, _, ':', _, _, ..];
        return (isDate || isTime) && char.IsAsciiDigit(value[0]);
    }
}

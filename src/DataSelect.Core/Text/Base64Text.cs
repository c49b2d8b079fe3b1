using System.Text;
using System.Text.Unicode;

namespace DataSelect;

internal static class Base64Text
{
    private const int DigitsPerGroup = 4;

    /// <summary>Decodes either alphabet, with or without padding. Null unless it is base64 of UTF-8 text.</summary>
    public static string? Decode(string text)
    {
        if (BytesOf(text) is not { } bytes || !Utf8.IsValid(bytes))
        {
            return null;
        }

        return Encoding.UTF8.GetString(bytes);
    }

    /// <summary>Whether it is base64 of any bytes.</summary>
    public static bool IsValid(string text) => BytesOf(text) is not null;

    private static ArraySegment<byte>? BytesOf(string text)
    {
        string withoutSpaces = string.Concat(text.Where(character => !char.IsWhiteSpace(character)));

        // The framework takes only the standard alphabet, and only whole groups.
        string digits = withoutSpaces.TrimEnd('=').Replace('-', '+').Replace('_', '/');
        int groups = (digits.Length + DigitsPerGroup - 1) / DigitsPerGroup;
        string padded = digits.PadRight(groups * DigitsPerGroup, '=');

        byte[] buffer = new byte[digits.Length];
        if (!Convert.TryFromBase64String(padded, buffer, out int length))
        {
            return null;
        }

        return new ArraySegment<byte>(buffer, 0, length);
    }
}

using System.Text;
using System.Text.Unicode;

namespace DataSelect;

internal static class Base64Text
{
    /// <summary>Decodes either alphabet, with or without padding. Null when it is not base64, or not of UTF-8 text.</summary>
    public static string? Decode(string text)
    {
        string digits = string.Concat(text.Where(c => !char.IsWhiteSpace(c))).TrimEnd('=').Replace('-', '+').Replace('_', '/');
        byte[] bytes = new byte[digits.Length];
        return Convert.TryFromBase64String(digits.PadRight((digits.Length + 3) / 4 * 4, '='), bytes, out int length) && Utf8.IsValid(bytes.AsSpan(0, length))
            ? Encoding.UTF8.GetString(bytes, 0, length)
            : null;
    }
}

using System.Text;
using static DataSelect.Templates.TemplateValues;

namespace DataSelect.Templates;

/// <summary>The functions of templates that put text together or change it.</summary>
internal static class TextFunctions
{
    /// <summary>As in Go, a space parts two neighbours only when neither is a string.</summary>
    public static string Print(Node?[] values)
    {
        string[] pieces = new string[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            pieces[i] = Show(values[i]);
            if (i > 0 && !IsString(values[i - 1]) && !IsString(values[i]))
            {
                pieces[i] = " " + pieces[i];
            }
        }

        return string.Concat(pieces);
    }

    public static string PrintLine(Node?[] values) => string.Join(' ', values.Select(Show)) + "\n";

    public static string Quote(Node?[] values) =>
        string.Join(' ', values.Select(value => JsonText.Quote(TextOf(value))));

    public static string Replace(Node? old, Node? replacement, Node? subject)
    {
        string oldText = TextOf(old);
        string text = TextOf(subject);
        if (oldText.Length == 0)
        {
            return text;
        }

        return text.Replace(oldText, TextOf(replacement), StringComparison.Ordinal);
    }

    public static string Join(Node? separator, Node? items)
    {
        if (items is ListNode list)
        {
            return string.Join(TextOf(separator), list);
        }

        return TextOf(items);
    }

    public static string Indent(Node? width, Node? subject)
    {
        ushort spaces = (width ?? Node.Null).GetValue<ushort>();
        string margin = new(' ', spaces);
        return margin + TextOf(subject).Replace("\n", "\n" + margin, StringComparison.Ordinal);
    }

    public static string EncodeBase64(Node? value) => Convert.ToBase64String(Encoding.UTF8.GetBytes(TextOf(value)));

    public static string DecodeBase64(Node? value)
    {
        string? decoded = Base64Text.Decode(TextOf(value));
        if (decoded is null)
        {
            throw new EvaluationException($"{Describe(value)} is not base64 of UTF-8 text");
        }

        return decoded;
    }

    private static bool IsString(Node? value) => value?.Kind == NodeKind.String;
}

using System.Text;
using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Strings, without regular expressions.</summary>
internal static class StringBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        AddForString(table, "ascii_downcase", text => string.Concat(text.Select(ToAsciiLower)));
        AddForString(table, "ascii_upcase", text => string.Concat(text.Select(ToAsciiUpper)));
        AddForString(table, "trim", text => text.Trim());
        AddForString(table, "ltrim", text => text.TrimStart());
        AddForString(table, "rtrim", text => text.TrimEnd());

        AddForTwoStrings(table, "startswith", (text, start) => text.StartsWith(start, StringComparison.Ordinal));
        AddForTwoStrings(table, "endswith", (text, end) => text.EndsWith(end, StringComparison.Ordinal));
        AddForTwoStrings(table, "ltrimstr", (text, start) => WithoutStart(text, start));
        AddForTwoStrings(table, "rtrimstr", (text, end) => WithoutEnd(text, end));
        AddForTwoStrings(table, "trimstr", (text, edge) => WithoutEnd(WithoutStart(text, edge), edge));
        AddForTwoStrings(table, "split", Arithmetic.Split);

        table.Add("join", Join);
        table.Add("utf8bytelength", Utf8Length);
        table.Add("implode", Implode);
        table.Add("format", Format);
    }

    /// <summary>The code points of a text, as a list of numbers.</summary>
    public static ListNode CodePoints(string text) => ListOf(text.EnumerateRunes().Select(rune => Numeric(rune.Value)));

    private static void AddForString(BuiltinTable table, string name, Func<string, string> change)
    {
        table.Add(name, value =>
        {
            if (!value.IsText)
            {
                throw new RaisedError($"{name} input must be a string, not {Faults.Describe(value)}", value);
            }

            return change(value.Text);
        });
    }

    private static void AddForTwoStrings(BuiltinTable table, string name, Func<string, string, Node> compute)
    {
        table.Add(name, (value, argument) =>
        {
            if (!value.IsText || !argument.IsText)
            {
                throw Faults.Of(value, argument, $"must both be strings for {name}");
            }

            return compute(value.Text, argument.Text);
        });
    }

    private static char ToAsciiLower(char c) => char.IsAsciiLetterUpper(c) ? (char)(c - 'A' + 'a') : c;

    private static char ToAsciiUpper(char c) => char.IsAsciiLetterLower(c) ? (char)(c - 'a' + 'A') : c;

    private static string WithoutStart(string text, string start) =>
        text.StartsWith(start, StringComparison.Ordinal) ? text[start.Length..] : text;

    private static string WithoutEnd(string text, string end) =>
        text.EndsWith(end, StringComparison.Ordinal) ? text[..^end.Length] : text;

    // jq joins by adding to the text so far, so null adds nothing, and the errors are those of addition.
    private static Node Join(Node container, Node separator)
    {
        StringBuilder joined = new();
        ReadOnlySpan<Node> parts = container.Iterate();
        for (int i = 0; i < parts.Length; i++)
        {
            if (i > 0)
            {
                AppendSeparator(joined, separator);
            }

            AppendPart(joined, parts[i]);
        }

        return joined.ToString();
    }

    private static void AppendSeparator(StringBuilder joined, Node separator)
    {
        if (separator.IsText)
        {
            joined.Append(separator.Text);
        }
        else if (!separator.IsNull)
        {
            throw Faults.CannotAdd(joined.ToString(), separator);
        }
    }

    private static void AppendPart(StringBuilder joined, Node part)
    {
        if (part.IsContainer)
        {
            throw Faults.CannotAdd(joined.ToString(), part);
        }

        if (!part.IsNull)
        {
            joined.Append(JsonStrings.Display(part));
        }
    }

    private static Node Utf8Length(Node value)
    {
        string text = value.AsText("only strings have UTF-8 byte length");
        return Numeric(Encoding.UTF8.GetByteCount(text));
    }

    private static Node Implode(Node value)
    {
        ListNode codePoints = value.AsList("cannot be imploded, as it is not an array");
        return string.Concat(codePoints.Select(ToRune));
    }

    private static Rune ToRune(Node codePoint)
    {
        if (!codePoint.IsNumber || codePoint.IsNaN)
        {
            throw Faults.Of(codePoint, "can't be imploded, unicode codepoint needs to be numeric");
        }

        return Rune.TryCreate((int)codePoint.Number, out Rune rune) ? rune : Rune.ReplacementChar;
    }

    private static Node Format(Node value, Node format)
    {
        string name = format.AsText("is not a valid format");
        if (AtEncodings.Find(name) is not { } encode)
        {
            throw new RaisedError($"{name} is not a valid format");
        }

        return encode(value);
    }
}

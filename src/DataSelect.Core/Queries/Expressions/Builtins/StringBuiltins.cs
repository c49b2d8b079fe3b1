using System.Text;
using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Strings, without regular expressions.</summary>
internal static class StringBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        void Changes(string name, Func<string, string> change) =>
            table.Add(name, value => change(value.IsText ? value.Text : throw new RaisedError($"{name} input must be a string, not {Faults.Describe(value)}", value)));
        void Combines(string name, Func<string, string, Node> combine) =>
            table.Add(name, (value, other) => value.IsText && other.IsText ? combine(value.Text, other.Text) : throw Faults.Of(value, other, $"must both be strings for {name}"));

        Changes("ascii_downcase", text => string.Concat(text.Select(c => char.IsAsciiLetterUpper(c) ? (char)(c | 0x20) : c)));
        Changes("ascii_upcase", text => string.Concat(text.Select(c => char.IsAsciiLetterLower(c) ? (char)(c & ~0x20) : c)));
        Changes("trim", text => text.Trim());
        Changes("ltrim", text => text.TrimStart());
        Changes("rtrim", text => text.TrimEnd());
        Combines("startswith", (text, start) => text.StartsWith(start, StringComparison.Ordinal));
        Combines("endswith", (text, end) => text.EndsWith(end, StringComparison.Ordinal));
        Combines("ltrimstr", (text, start) => WithoutStart(text, start));
        Combines("rtrimstr", (text, end) => WithoutEnd(text, end));
        Combines("trimstr", (text, edge) => WithoutEnd(WithoutStart(text, edge), edge));
        Combines("split", Arithmetic.Split);
        table.Add("join", Join);
        table.Add("utf8bytelength", value => Numeric(Encoding.UTF8.GetByteCount(value.AsText("only strings have UTF-8 byte length"))));
        table.Add("explode", value => ListOf(value.AsText("cannot be exploded, as it is not a string").EnumerateRunes().Select(rune => Numeric(rune.Value))));
        table.Add("implode", value => string.Concat(value.AsList("cannot be imploded, as it is not an array").Select(CodePoint)));
        table.Add("format", (value, name) => (TextFormats.Find(name.AsText("is not a valid format")) ?? throw new RaisedError($"{name.Text} is not a valid format"))(value));
    }

    private static string WithoutStart(string text, string start) => text.StartsWith(start, StringComparison.Ordinal) ? text[start.Length..] : text;

    private static string WithoutEnd(string text, string end) => text.EndsWith(end, StringComparison.Ordinal) ? text[..^end.Length] : text;

    private static Rune CodePoint(Node code) => code is not { IsNumber: true, Number: not double.NaN }
        ? throw Faults.Of(code, "can't be imploded, unicode codepoint needs to be numeric")
        : Rune.TryCreate((int)code.Number, out Rune rune) ? rune : Rune.ReplacementChar;

    private static Node Join(Node items, Node separator)
    {
        StringBuilder text = new();
        ReadOnlySpan<Node> parts = items.Iterate();
        for (int i = 0; i < parts.Length; i++)
        {
            text.Append(i == 0 || separator.IsNull ? "" : separator.IsText ? separator.Text : throw Faults.Of(text.ToString(), separator, "cannot be added"));
            text.Append(parts[i].IsNull ? "" : parts[i] is ScalarNode ? JsonStrings.Display(parts[i]) : throw Faults.Of(text.ToString(), parts[i], "cannot be added"));
        }

        return text.ToString();
    }
}

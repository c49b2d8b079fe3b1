using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells scalars, lists and objects. An indentation of null asks for one line.</summary>
internal sealed class HclValueWriter(HclFormat format, WriteContext context, string step, string newLine)
{
    /// <summary>How much further an entry is indented than its container.</summary>
    public string Step => step;

    /// <summary>The key of an object's entry. One that was read as an expression stays one.</summary>
    public string Key(string key, Node value)
    {
        bool isKeyword = key is "for" or "null" or "true" or "false";
        if (!isKeyword && HclScanner.IsName(key))
        {
            return key;
        }

        if (WrittenKey(key, value) is { } written)
        {
            return written;
        }

        if (format.GuardTemplates)
        {
            return HclStringWriter.Literal(key);
        }

        return Scalar(Node.FromString(key), old: null);
    }

    /// <summary>A value, in the style of the written value <paramref name="old"/> if it replaces one.</summary>
    public string Value(Node value, string? indent, Node? old)
    {
        if (value is ScalarNode scalar)
        {
            return Scalar(scalar, old);
        }

        StringBuilder text = new();
        AppendValue(text, value, indent);
        return text.ToString();
    }

    public void AppendValue(StringBuilder text, Node value, string? indent)
    {
        if (value is ScalarNode scalar)
        {
            text.Append(Scalar(scalar, old: null));
            return;
        }

        if (value.Children.IsEmpty)
        {
            Punctuation marks = PunctuationOf(value);
            text.Append(marks.Open).Append(marks.Close);
            return;
        }

        Limits.EnsureStack();
        bool isFlatList = value is ListNode list && list.All(item => item is ScalarNode);
        if (indent is null || context.Options.Compact || isFlatList)
        {
            AppendOnOneLine(text, value);
        }
        else
        {
            AppendOnLines(text, value, indent);
        }
    }

    /// <summary>How this key is written before the value in its HCL source, or null when it is not.</summary>
    private static string? WrittenKey(string key, Node value)
    {
        if (!value.IsFromHcl)
        {
            return null;
        }

        SourceSpan span = value.Span;
        string written = span.Source!.Slice(span.EntryStart, span.Start).TrimEnd(' ', '\t', '=', ':');
        bool isSameKey = key == HclStrings.AsInterpolation(written) || written == $"\"{key}\"";
        return isSameKey ? written : null;
    }

    private static Punctuation PunctuationOf(Node container)
    {
        if (container is MapNode)
        {
            return new Punctuation('{', '}', Padding: " ", BeforeLineEnd: "");
        }

        return new Punctuation('[', ']', Padding: "", BeforeLineEnd: ",");
    }

    private void AppendOnOneLine(StringBuilder text, Node container)
    {
        Punctuation marks = PunctuationOf(container);
        text.Append(marks.Open).Append(marks.Padding);
        for (int i = 0; i < container.Children.Length; i++)
        {
            if (i > 0)
            {
                text.Append(", ");
            }

            AppendEntry(text, container, i, indent: null);
        }

        text.Append(marks.Padding).Append(marks.Close);
    }

    private void AppendOnLines(StringBuilder text, Node container, string indent)
    {
        Punctuation marks = PunctuationOf(container);
        string inner = indent + Step;
        text.Append(marks.Open).Append(newLine);
        for (int i = 0; i < container.Children.Length; i++)
        {
            text.Append(inner);
            AppendEntry(text, container, i, inner);
            text.Append(marks.BeforeLineEnd).Append(newLine);
        }

        text.Append(indent).Append(marks.Close);
    }

    private void AppendEntry(StringBuilder text, Node container, int position, string? indent)
    {
        Node value = container.Children[position];
        if (container is MapNode map)
        {
            text.Append(Key(map.Keys[position], value)).Append(" = ");
        }

        AppendValue(text, value, indent);
    }

    private string Scalar(ScalarNode scalar, Node? old)
    {
        if (scalar.Kind is NodeKind.String or NodeKind.Date)
        {
            return new HclStringWriter(format, context, newLine).Spell(scalar, old);
        }

        // Only NaN and the infinities do not end in a digit.
        string text = scalar.CanonicalText;
        if (scalar.Kind == NodeKind.Number && !char.IsAsciiDigit(text[^1]))
        {
            throw context.CannotHold(scalar, $"is {text}, which HCL cannot hold");
        }

        return text;
    }

    /// <summary>The brackets of a container, what pads them on one line, and what ends each entry on several.</summary>
    private readonly record struct Punctuation(char Open, char Close, string Padding, string BeforeLineEnd);
}

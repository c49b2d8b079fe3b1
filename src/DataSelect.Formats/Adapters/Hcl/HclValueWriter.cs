using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells scalars, lists and objects.</summary>
internal sealed class HclValueWriter(HclFormat format, WriteContext context, string step, string newLine)
{
    /// <summary>How much further an entry is indented than its container.</summary>
    public string Step => step;

    /// <summary>In an edit, gives values the text that they have already. Null when writing afresh.</summary>
    public HclTransplants? Transplants { get; init; }

    /// <summary>The key of an object's entry. In an edit, it keeps the quotes that it was read with.</summary>
    public string Key(string key, Node value)
    {
        bool isKeyword = key is "for" or "null" or "true" or "false";
        bool keepsQuotes = Transplants is not null && WrittenKey(key, value) is not null;
        if (!isKeyword && !keepsQuotes && HclScanner.IsName(key))
        {
            return key;
        }

        return QuotedKey(key, value);
    }

    /// <summary>A key in quotes. One that was read as an expression stays one.</summary>
    public string QuotedKey(string key, Node value)
    {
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
    public string Value(Node value, HclPlace place, Node? old)
    {
        if (value is ScalarNode scalar)
        {
            return Transplants?.Value(value, place) ?? HclStringSyntax.Respell(old, scalar, Scalar(scalar, old));
        }

        StringBuilder text = new();
        AppendValue(text, value, place);
        return text.ToString();
    }

    public bool HasText(Node value, HclPlace place) => Transplants?.Value(value, place) is not null;

    /// <summary>Whether a value will have brackets that close on a later line.</summary>
    public bool OpensLines(Node value, HclPlace place)
    {
        if (Transplants?.Value(value, place) is { } transplanted)
        {
            return HclSigns.OpensLines(transplanted);
        }

        return !value.Children.IsEmpty && !FitsOneLine(value, place);
    }

    public void AppendValue(StringBuilder text, Node value, HclPlace place)
    {
        if (Transplants?.Value(value, place) is { } transplanted)
        {
            text.Append(transplanted);
            return;
        }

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
        if (FitsOneLine(value, place))
        {
            AppendOnOneLine(text, value, place.Indent);
        }
        else
        {
            AppendOnLines(text, value, place.Indent);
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

    private bool FitsOneLine(Node container, HclPlace place)
    {
        bool isFlatList = container is ListNode list && list.All(item => item is ScalarNode);
        return place.IsOneLine || context.Options.Compact || (isFlatList && !place.IsSpread);
    }

    private void AppendOnOneLine(StringBuilder text, Node container, string indent)
    {
        Punctuation marks = PunctuationOf(container);
        text.Append(marks.Open).Append(marks.Padding);
        for (int i = 0; i < container.Children.Length; i++)
        {
            if (i > 0)
            {
                text.Append(", ");
            }

            if (container is MapNode map)
            {
                text.Append(Key(map.Keys[i], map.Values[i])).Append(" = ");
            }

            AppendValue(text, container.Children[i], new HclPlace(indent) { IsOneLine = true });
        }

        text.Append(marks.Padding).Append(marks.Close);
    }

    private void AppendOnLines(StringBuilder text, Node container, string indent)
    {
        Punctuation marks = PunctuationOf(container);
        HclPlace inner = new(indent + Step) { EndsLine = container is MapNode };
        string[]? starts = container is MapNode map ? KeysAndSigns(map, inner) : null;
        text.Append(marks.Open).Append(newLine);
        for (int i = 0; i < container.Children.Length; i++)
        {
            text.Append(inner.Indent).Append(starts?[i]);
            AppendValue(text, container.Children[i], inner);
            text.Append(marks.BeforeLineEnd).Append(newLine);
        }

        text.Append(indent).Append(marks.Close);
    }

    private string[] KeysAndSigns(MapNode map, HclPlace place)
    {
        string[] keys = [.. map.Select(entry => Key(entry.Key, entry.Value))];
        if (Transplants is null)
        {
            return [.. keys.Select(key => key + " = ")];
        }

        string?[] aligned = [.. keys.Select((key, i) => OpensLines(map.Values[i], place) ? null : key)];
        string[] paddings = HclSigns.Paddings(aligned);
        return [.. keys.Zip(paddings, (key, padding) => key + padding + "= ")];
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

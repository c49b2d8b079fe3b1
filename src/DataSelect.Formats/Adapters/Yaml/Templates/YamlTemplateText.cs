using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells a string for a template, whose engine must find each action in it as it is.</summary>
internal sealed class YamlTemplateText
{
    private readonly SourceText _text;
    private readonly List<YamlAction> _actions;

    private YamlTemplateText(SourceText text, List<YamlAction> actions)
    {
        _text = text;
        _actions = actions;
    }

    /// <summary>Null unless the string has actions, and fits on one line.</summary>
    public static YamlTemplateText? Of(string value)
    {
        if (!value.Contains('{', StringComparison.Ordinal) || !value.All(YamlScalarText.IsPrintable))
        {
            return null;
        }

        SourceText text = new(value);
        List<YamlAction> actions = new YamlActionScanner(text).FindAll();
        return actions.Count > 0 ? new YamlTemplateText(text, actions) : null;
    }

    public static bool HasAction(Node value) => ActionsOf(value).Count > 0;

    /// <summary>Whether a string opens more blocks than it closes, or fewer.</summary>
    public static bool IsUnbalanced(Node value)
    {
        List<YamlAction> actions = ActionsOf(value);
        return actions.Count(action => action.Opens) != actions.Count(action => action.Role == YamlActionRole.Close);
    }

    public bool CanBePlain(bool inFlow) => YamlScalarText.CanBePlain(Map(words => words, _ => "x"), inFlow);

    /// <summary>The string in these quotes, with no escape in its actions.</summary>
    public string Quoted(char quote)
    {
        Func<string, string?> spell = quote == '\'' ? YamlScalarText.SingleQuoted : YamlScalarText.DoubleQuoted;
        return quote + Map(words => spell(words)![1..^1], action => action) + quote;
    }

    private static List<YamlAction> ActionsOf(Node value)
    {
        if (value is not ScalarNode { Kind: NodeKind.String } scalar || !YamlActionScanner.MayOccur(scalar.Utf8))
        {
            return [];
        }

        return new YamlActionScanner(new SourceText(scalar.Text)).FindAll();
    }

    private string Map(Func<string, string> words, Func<string, string> action)
    {
        StringBuilder mapped = new();
        int at = 0;
        foreach (YamlAction each in _actions)
        {
            mapped.Append(words(_text.Slice(at, each.Start))).Append(action(_text.Slice(each.Start, each.End)));
            at = each.End;
        }

        return mapped.Append(words(_text.Slice(at, _text.Length))).ToString();
    }
}

using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>Finds the actions that fit only one depth, as <c>{{ .x | nindent 4 }}</c> does.</summary>
internal static partial class YamlStatedIndentation
{
    public static bool IsIn(SourceText source, YamlAction action) =>
        IndentFunction().IsMatch(source.Slice(action.Start, action.End));

    /// <summary>Whether the lines of a value stand in the same columns at its new place.</summary>
    public static bool KeepsDepth(SourceText source, Node value, YamlTarget target)
    {
        const YamlStyle Unindented = YamlStyle.Root | YamlStyle.InFlow;
        if (value.Is(Unindented) || target.Is(Unindented))
        {
            return false;
        }

        bool keepsDash = value.Is(YamlStyle.AfterDash) == target.Is(YamlStyle.AfterDash);
        return keepsDash && YamlText.EntryIndent(source, value) == target.Indent;
    }

    public static void Warn(EditContext context, Node value) =>
        context.Writing.Warn(value, "this comes to another depth, but an action in it states the old indentation");

    /// <summary>Warns in plain YAML, which may still be a template whose actions are all in strings.</summary>
    /// <returns>Null, since the value needs no spelling of its own.</returns>
    public static YamlTransplant? CheckPlain(EditContext context, Node value, YamlTarget target)
    {
        bool changesDepth = YamlLayout.Of(value) == context.Layout && !KeepsDepth(context.Source, value, target);
        if (changesDepth && value.FirstBelow(IsIndentingText) is { } text)
        {
            Warn(context, text);
        }

        return null;
    }

    private static bool IsIndentingText(Node value)
    {
        if (value is not ScalarNode { Kind: NodeKind.String } scalar || !YamlActionScanner.MayOccur(scalar.Utf8))
        {
            return false;
        }

        SourceText text = new(scalar.Text);
        return new YamlActionScanner(text).FindAll().Exists(action => IsIn(text, action));
    }

    [GeneratedRegex(@"(?<![.$\w])n?indent\b")]
    private static partial Regex IndentFunction();
}

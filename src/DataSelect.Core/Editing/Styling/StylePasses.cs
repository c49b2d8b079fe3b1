using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>The passes that write styles. Collections come first, as they decide what their scalars can be.</summary>
internal sealed class StylePasses(RestyledText text)
{
    private readonly IStyleSyntax? _syntax = text.Syntax;

    // Under "..", a style reaches values that it is not meant for, and these stay as they are.
    public void SetStylesOfCollections() => SetStyles((node, style) => node is not ScalarNode && !style.IsForStrings);

    public void SetStylesOfScalars() => SetStyles((node, _) => node is ScalarNode);

    /// <summary>Warns where a style has changed the data, or has had no effect.</summary>
    public void WarnOfSurprises()
    {
        int warnedBefore = text.Writing.Warnings.Count;
        foreach (Setting setting in text.Settings)
        {
            if (FindSurprise(setting) is { } surprise)
            {
                text.Writing.Warn(setting.Written ?? setting.Wanted, surprise);
            }
        }

        // Only a text that an edit has made carries the edit's warnings.
        if (text.Writing.Warnings.Count > warnedBefore)
        {
            text.Splice(_ => { });
        }
    }

    private static bool IsPassedOn(Node collection, ValueStyle style)
    {
        ReadOnlySpan<Node> children = Children.Of(collection);
        return children.IsEmpty || Array.Exists([.. children], child => child.Decor?.Style == style);
    }

    private static bool FollowsAnother(Setting setting) =>
        setting.IsBorrowed || setting.Written?.Hints.HasFlag(NodeHints.Alias) == true;

    private void SetStyles(Func<Node, ValueStyle, bool> isDue)
    {
        Dictionary<Node, ValueStyle> styles = [];
        foreach (Setting setting in text.Settings)
        {
            Node node = setting.Written ?? setting.Wanted;
            if (setting.Decor is not { Style: { } style, Alias: null } || !isDue(node, style))
            {
                continue;
            }

            if (_syntax is null || setting.Written?.Span.Source is null)
            {
                RefuseAllButPlain(setting, style);
            }
            else if (!FollowsAnother(setting))
            {
                styles[setting.Written] = style;
            }
        }

        if (styles.Count > 0)
        {
            text.Splice(context => _syntax!.SetStyles(styles, context));
        }
    }

    private void RefuseAllButPlain(Setting setting, ValueStyle style)
    {
        if (style != ValueStyle.Plain)
        {
            throw text.Refusal(setting, $"cannot have the style {style.Name}, which {text.FormatName} lacks");
        }
    }

    private string? FindSurprise(Setting setting)
    {
        if (setting.Decor is not { Style: { } style, Alias: null } || setting.Written is not { } written)
        {
            return null;
        }

        if (setting.Decor.BeforeQuoting is { } before && !text.Text.Format.Traits.HasFlag(FormatTraits.TextOnly))
        {
            return $"a style for strings has made a string of {before}; tag(\"!!str\") does so without this warning";
        }

        bool isCollection = written is not ScalarNode;
        if (isCollection && style.IsForStrings)
        {
            string reason = $"the style {style.Name} is for strings, so {written.Describe()} stays as it is";
            return IsPassedOn(setting.Wanted, style) ? null : reason;
        }

        bool wouldShow = isCollection ? Children.Count(written) > 0 : style.IsForStrings;
        if (wouldShow && FollowsAnother(setting) && _syntax!.GetStyle(written) != style)
        {
            return "a value that is written in another place keeps its style; explode writes it out";
        }

        return null;
    }
}

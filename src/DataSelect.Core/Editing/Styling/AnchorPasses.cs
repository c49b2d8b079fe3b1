using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>The passes that write tags, anchors and aliases.</summary>
internal sealed class AnchorPasses(RestyledText text)
{
    private readonly IAnchorSyntax? _syntax = text.Syntax as IAnchorSyntax;

    public void Explode(Predicate<Decor> isAskedFor)
    {
        List<Setting> own = text.Settings.FindAll(setting => isAskedFor(setting.Decor) && !setting.IsBorrowed);
        Explode([.. own.Select(setting => setting.Written).OfType<Node>()]);
    }

    /// <param name="values">Nodes of the text, in document order.</param>
    public void Explode(List<Node> values)
    {
        if (_syntax is null || values.Count == 0)
        {
            return;
        }

        WrittenSizeLimit.Enforce(ListNode.Create(Outermost(values)));
        text.Splice(context => _syntax.Explode(values, context));
    }

    public void SetTags()
    {
        Dictionary<Node, string> tags = [];
        foreach (Setting setting in text.Settings)
        {
            if (setting.Decor is not { Tag: { } tag, Alias: null })
            {
                continue;
            }

            bool isWritten = tag.Length > 0 && !StandardTags.Contains(tag);
            if (isWritten)
            {
                RequireSyntax(setting, $"the tag {tag}", "tags");
            }

            if (_syntax is not null && HasOwnText(setting))
            {
                tags[setting.Written!] = tag;
            }
        }

        if (tags.Count > 0)
        {
            text.Splice(context => _syntax!.SetTags(tags, context));
        }

        RefuseBorrowedTags();
    }

    public void SetAnchors(Predicate<string> isDue)
    {
        Dictionary<Node, string> names = [];
        foreach (Setting setting in text.Settings)
        {
            if (setting.Decor.Anchor is not { } name || !isDue(name))
            {
                continue;
            }

            if (name.Length > 0)
            {
                RequireSyntax(setting, $"the anchor &{name}", "anchors");
                Require(HasOwnText(setting), setting, "an anchor");
            }

            if (_syntax is not null && HasOwnText(setting))
            {
                names[setting.Written!] = name;
            }
        }

        if (names.Count > 0)
        {
            text.Splice(context => _syntax!.SetAnchors(names, context));
        }
    }

    public void SetAliases()
    {
        Dictionary<Node, string> names = [];
        foreach (Setting setting in text.Settings)
        {
            if (setting.Decor.Alias is { } name)
            {
                RequireSyntax(setting, $"the alias *{name}", "aliases");
                Require(setting is { Written: not null, IsBorrowed: false }, setting, "an alias");
                names[setting.Written!] = name;
            }
        }

        if (names.Count > 0)
        {
            text.Splice(context => _syntax!.SetAliases(names, context));
        }
    }

    private static bool HasOwnText(Setting setting) =>
        setting is { Written: { } written, IsBorrowed: false } && !written.Hints.HasFlag(NodeHints.Alias);

    private static IEnumerable<Node> Outermost(List<Node> values)
    {
        int coveredEnd = -1;
        foreach (Node value in values.OrderBy(value => value.Span.Start))
        {
            if (value.Span.End > coveredEnd)
            {
                coveredEnd = value.Span.End;
                yield return value;
            }
        }
    }

    // A value that follows another has its tag if that one was given the same.
    private void RefuseBorrowedTags()
    {
        foreach (Setting setting in text.Settings)
        {
            if (setting.Decor is { Tag: { } tag, Alias: null } && _syntax is not null && !HasOwnText(setting))
            {
                string? expected = tag.Length == 0 || StandardTags.Contains(tag) ? null : tag;
                Require(setting.Written?.Tag == expected, setting, "a tag");
            }
        }
    }

    private void RequireSyntax(Setting setting, string what, string plural)
    {
        if (_syntax is null)
        {
            throw text.Refusal(setting, $"cannot have {what}, because {text.FormatName} has no {plural}");
        }
    }

    private void Require(bool isMet, Setting setting, string what)
    {
        if (!isMet)
        {
            throw text.Refusal(
                setting,
                $"comes from an alias or a merge key, so it cannot have {what} of its own; explode writes it out");
        }
    }
}

namespace DataSelect.Formats;

/// <summary>The text of a value for its new place. It starts with a space or a line end, or with its dash.</summary>
/// <param name="Text">The text.</param>
/// <param name="IsBlock">Whether a comment may follow its first line.</param>
internal readonly record struct YamlTransplant(string Text, bool IsBlock);

/// <summary>Gives the values that come from YAML the text that they have there.</summary>
internal sealed class YamlTransplanter(EditContext context, YamlFollowers followers)
{
    private readonly Dictionary<EditContext, YamlSteps> _donorSteps = [];

    /// <summary>The anchors of the document that is being written.</summary>
    public YamlAnchorScope Scope { get; set; } = new(context, document: null);

    /// <summary>The indentation of the text that is edited.</summary>
    public YamlSteps Steps => field ??= YamlSteps.Of(context);

    /// <summary>In a template, checks each value first, and spells one that brings lines of the template.</summary>
    public Func<Node, YamlTarget, YamlTransplant?>? SpellInTemplate { get; set; }

    public bool IsForTemplate => ((YamlLayout)context.Layout!).Template is not null;

    /// <summary>Null when the value must be written afresh.</summary>
    public YamlTransplant? Spell(Node value, YamlWriter style, YamlTarget target)
    {
        if (YamlLayout.Of(value) is null)
        {
            return null;
        }

        if (SpellInTemplate?.Invoke(value, target) is { } withLines)
        {
            return withLines;
        }

        YamlTransplant? made = null;
        context.Transplant(value, donor =>
        {
            made = SpellAlias(donor, target) ?? SpellText(Resolve(donor, value), style, target);
            return made?.Text;
        });
        return made;
    }

    /// <summary>The anchor to write before a value whose text cannot come, with its <c>&amp;</c>.</summary>
    public string? SpellAnchor(Node value)
    {
        if (YamlLayout.Of(value) is not { Anchors.Count: > 0 })
        {
            return null;
        }

        string? name = null;
        context.Transplant(value, donor =>
        {
            name = Admit(Resolve(donor, value));
            return null;
        });
        return name is null ? null : "&" + name;
    }

    /// <summary>Whether a value is an alias that can stay one, or has an anchor that aliases here wait for.</summary>
    public bool MustComeWhole(Node value)
    {
        if (YamlLayout.Of(value) is not { Anchors.Count: > 0 })
        {
            return false;
        }

        bool must = false;
        context.Transplant(value, donor =>
        {
            bool isAwaited = Resolve(donor, value) is { IsFollowed: false, Anchor: { } anchor } && Scope.Awaits(anchor);
            must = isAwaited || SpellAlias(donor, default) is not null;
            return null;
        });
        return must;
    }

    /// <summary>Takes in an anchor of a donor, and returns its name here; null if it is left out.</summary>
    public string? Admit(YamlAnchor anchor, Node value, YamlDonor donor)
    {
        if (donor.IsFollowed)
        {
            return null;
        }

        if (Scope.Awaits(anchor))
        {
            followers.NoteArrival(anchor.Node!, value);
        }

        return Scope.Admit(anchor, value, donor.End);
    }

    /// <summary>Whether a donor is another text, whose indentation gives way to this one's.</summary>
    public bool IsForeign(YamlDonor donor) => donor.Layout != context.Layout;

    /// <summary>How deep a block collection is to stand under its new key.</summary>
    public int StepFor(YamlDonor donor, YamlWriter style)
    {
        Node collection = donor.Written;
        int? own = YamlSteps.Under(donor.Source, collection);
        if (!style.HasFixedSteps && !IsForeign(donor) && own is int kept)
        {
            return kept;
        }

        int usual = collection is MapNode ? style.Step : style.ListStep;
        if (style.HasFixedSteps)
        {
            return usual;
        }

        return Steps.For(collection, own) ?? own ?? StepsOf(donor.Context).For(collection, oldStep: null) ?? usual;
    }

    private static Node WrittenForMerged(Donor donor)
    {
        YamlLayout layout = (YamlLayout)donor.Context.Layout!;
        Node written = donor.Written;
        while (written.IsMerged && layout.Followed.TryGetValue(written, out Node? supplier))
        {
            written = supplier;
        }

        return written;
    }

    // An alias or a merged entry has its text where the node that it follows is written.
    private static YamlDonor Resolve(Donor donor, Node value)
    {
        Node written = ((YamlLayout)donor.Context.Layout!).Written(donor.Written);
        if (written == donor.Written)
        {
            return new YamlDonor(donor.Context, written, value, donor.Change);
        }

        Change? change = donor.Change is null ? null : Change.Between(written, value, NodePath.Root);
        return new YamlDonor(donor.Context, written, value, change) { Follower = donor.Written };
    }

    private YamlSteps StepsOf(EditContext donor)
    {
        if (!_donorSteps.TryGetValue(donor, out YamlSteps? steps))
        {
            steps = YamlSteps.Of(donor);
            _donorSteps[donor] = steps;
        }

        return steps;
    }

    private YamlTransplant? SpellAlias(Donor donor, YamlTarget target)
    {
        Node written = WrittenForMerged(donor);
        if (!written.IsAlias || donor.Change is not null || target.Anchor is not null || target.HasTag)
        {
            return null;
        }

        // Whoever copies a value asks for its data, and not to be tied to an anchor.
        if (written == donor.Written && Scope.IsCopied(written))
        {
            return null;
        }

        YamlAnchor? anchor = ((YamlLayout)donor.Context.Layout!).AnchorOfAliasAt(written.Span.Start);
        if (anchor is null || Scope.NameFor(anchor, cameTogether: false) is not { } name)
        {
            return null;
        }

        string dash = target.NeedsDash ? "-" : "";
        return new YamlTransplant($"{dash} *{name}", IsBlock: false);
    }

    private YamlTransplant? SpellText(YamlDonor donor, YamlWriter style, YamlTarget target)
    {
        YamlFitCheck check = new(this, donor, style, target);
        if (!check.IsPossible())
        {
            return null;
        }

        string? name = null;
        if (target.Anchor is null)
        {
            name = Admit(donor);
        }
        else if (donor.Anchor is { } incoming)
        {
            Scope.Equate(incoming, target.Anchor);
        }

        return new YamlFitting(this, donor, style, target).Spell(name, check.FindMisfit());
    }

    private string? Admit(YamlDonor donor) => donor.Anchor is { } anchor ? Admit(anchor, donor.Wanted, donor) : null;
}

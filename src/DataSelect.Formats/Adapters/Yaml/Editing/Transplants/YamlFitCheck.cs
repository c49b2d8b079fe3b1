namespace DataSelect.Formats;

/// <summary>Tells whether the text of one value can mean the same in its new place.</summary>
internal sealed class YamlFitCheck(YamlTransplanter transplanter, YamlDonor donor, YamlWriter style, YamlTarget target)
{
    private readonly Node _written = donor.Written;

    public bool IsPossible()
    {
        if (!donor.CanTravel() || BringsActionsToTemplate())
        {
            return false;
        }

        if (transplanter.IsForeign(donor) && !new YamlPortability(donor).IsPortable())
        {
            return false;
        }

        if (target.Is(YamlStyle.InFlow))
        {
            // Only between brackets do later lines mean the same at any depth.
            bool mayTakeLines = target.Indent != YamlTarget.OneLine && _written is not ScalarNode;
            if (_written.Is(YamlStyle.Block) || !(donor.IsOneLine || mayTakeLines))
            {
                return false;
            }
        }
        else if (HasBorrowedBrackets())
        {
            return false;
        }

        if (_written.IsBlockScalar)
        {
            // The digit in a header counts from a key or a dash, which a root does not have.
            bool involvesRoot = target.Is(YamlStyle.Root) || _written.Is(YamlStyle.Root);
            return FindMisfit() is null && !(involvesRoot && YamlText.StatesIndent(donor.Source, _written));
        }

        return !donor.IsPlainLine || CanBringPlainLine();
    }

    /// <summary>The block scalar that the value ends in, if it would take in what follows it here.</summary>
    public Node? FindMisfit()
    {
        Node last = donor.Change is null ? _written : donor.Wanted;
        while (last.Children is [.., Node child] && IsWrittenAsBlock(last))
        {
            last = donor.Layout.Written(child);
        }

        if (!last.IsBlockScalar || YamlLayout.Of(last) != donor.Layout)
        {
            return null;
        }

        bool keepsBlankLines = YamlText.BlockHeader(donor.Source, last).Contains('+', StringComparison.Ordinal);
        bool needsLineEnd = ((ScalarNode)last).Utf8.EndsWith("\n"u8);
        bool hasEnd = style.AllowsBlocks || (style.EndsFile && !needsLineEnd);
        return hasEnd && (style.AllowsKeep || !keepsBlankLines) ? null : last;
    }

    // A collection between brackets had no choice, and an alias that is written out has no look of its own.
    private bool HasBorrowedBrackets()
    {
        if (_written is ScalarNode || _written.IsBlockCollection)
        {
            return false;
        }

        bool joinsBlocks = _written.Is(YamlStyle.InFlow) && style.Look?.AreBlocks(_written.Kind) == true;
        return joinsBlocks || (donor.Follower is { IsAlias: true } && !transplanter.IsForeign(donor));
    }

    // The writer spells a bare word as it was by itself, so only what stands before the word is a reason to come here.
    private bool CanBringPlainLine()
    {
        bool bringsAnchor = donor.Anchor is not null && !donor.IsFollowed;
        bool hasTag = donor.Properties.Tag is not null;
        if (!bringsAnchor && (target.KeepsQuotes || !hasTag))
        {
            return false;
        }

        if (donor.Start == donor.End)
        {
            return !target.Is(YamlStyle.InFlow | YamlStyle.Root) && target.Anchor is null;
        }

        bool entersFlow = target.Is(YamlStyle.InFlow) && !_written.Is(YamlStyle.InFlow);
        return YamlAsWritten.FitsNewPlace(donor.Source.Slice(donor.Start, donor.End), entersFlow);
    }

    // The engine would run them, even in a comment. The writer leaves comments out, and knows how to quote the rest.
    private bool BringsActionsToTemplate() =>
        transplanter.IsForTemplate
        && donor.Layout.Template is null
        && YamlActionScanner.MayOccur(donor.Source.Utf8[donor.Start..donor.End]);

    // An edited alias has the span of its name, and may stand for anything.
    private bool IsWrittenAsBlock(Node node) => node.IsBlockCollection || (node == donor.Wanted && donor.IsFollowed);
}

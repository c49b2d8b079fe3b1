namespace DataSelect.Formats;

/// <summary>Gives the levels inside a transplant from another text the indentation step of this one.</summary>
internal sealed class YamlRestepping(YamlTransplanter transplanter, YamlDonor donor)
{
    private readonly EditContext _context = donor.Context;
    private readonly SourceText _source = donor.Source;

    /// <summary>Makes the edits inside a value, and moves its lines if it is a block collection under a key.</summary>
    public void FitCollection(Node value, Action editInside)
    {
        if (!transplanter.IsForeign(donor) || YamlSteps.Under(_source, value) is not int oldStep)
        {
            editInside();
            return;
        }

        int step = transplanter.Steps.For(value, oldStep) ?? oldStep;
        if (step == oldStep)
        {
            editInside();
            return;
        }

        int keyColumn = YamlText.EntryIndent(_source, value);
        int start = _source.NextLine(donor.Layout.PropertiesOf(value, _source).End);
        int end = YamlDonor.AfterOwnComments(_source, value);
        string[] lines = YamlTextLines.Split(_context.Capture(start, end, editInside));
        string shifted = YamlTextLines.Shift(lines, keyColumn + oldStep, keyColumn + step, _source.NewLine);
        _context.Replace(start, end, shifted);
    }

    public void FitBlockScalar(Node block)
    {
        if (!transplanter.IsForeign(donor) || block.Is(YamlStyle.AfterDash | YamlStyle.Root) || !CanMoveAlone(block))
        {
            return;
        }

        if (transplanter.Steps.Map is not int step || YamlText.BlockContentIndent(_source, block) is not int column)
        {
            return;
        }

        int start = _source.NextLine(block.Span.Start);
        string[] lines = YamlTextLines.Split(_source.Slice(start, block.Span.End));
        int newColumn = YamlText.EntryIndent(_source, block) + step;
        _context.Replace(start, block.Span.End, YamlTextLines.Shift(lines, column, newColumn, _source.NewLine));
    }

    // Further to the left, it could take in the comments and the spaces that follow it.
    private bool CanMoveAlone(Node block)
    {
        if (YamlText.StatesIndent(_source, block))
        {
            return false;
        }

        int indent = YamlText.EntryIndent(_source, block);
        return block == donor.Written || YamlText.EndsBlockScalar(_source, _source.NextLine(block.Span.End), indent);
    }
}

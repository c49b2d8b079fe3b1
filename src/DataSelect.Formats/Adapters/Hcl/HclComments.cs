namespace DataSelect.Formats;

/// <summary>The comments of HCL. Those inside an expression are a part of its text.</summary>
internal sealed class HclComments() : EntryComments(HclFormat.CommentStyle)
{
    public override int PlaceOf(Node entry)
    {
        // Nothing may follow the markers of a heredoc.
        if (!HasOwnLine(entry) || entry.Span.Source!.Has(entry.Span.Start, HclScanner.HeredocOpen))
        {
            return NoPlace;
        }

        return BracketComments.PlaceOf(entry);
    }

    public override bool IsEntry(Node node, bool isRoot) => !isRoot && HasOwnLine(node);

    public override IEnumerable<SourceSpan> Scan(Outline outline) => CommentScanner.BetweenScalars(outline, Style);

    private static bool HasOwnLine(Node node) => node.Hcl is not (HclForm.Root or HclForm.Labels or HclForm.Repeats);
}

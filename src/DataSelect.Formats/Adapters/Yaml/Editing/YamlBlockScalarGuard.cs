namespace DataSelect.Formats;

/// <summary>Keeps a block scalar from swallowing the lines that a deletion brings up to it.</summary>
internal sealed class YamlBlockScalarGuard(EditContext context)
{
    private readonly SourceText _source = context.Source;

    public void Protect(EntryPlan plan, LineLayout lines)
    {
        for (int slot = 0; slot < plan.Count; slot++)
        {
            if (plan.Occupant(slot) is { } entry && plan.InsertedAfter(slot).Count == 0 && LastValue(entry.Old!) is { IsBlockScalar: true } block
                && (entry.Old != plan.Written(slot) || (slot + 1 < plan.Count && plan.Occupant(slot + 1) is null)))
            {
                ProtectAfter(plan, slot, block, lines.AfterOwnComments(plan.Written(slot)));
            }
        }
    }

    /// <summary>A block scalar that ends the file without a line end would gain one from whatever is added after it, unless it is told to strip that.</summary>
    public void ProtectLast(Change change)
    {
        Node block = LastValue(change.Old.IsDocuments && !change.Old.Children.IsEmpty ? change.Old.Children[^1] : change.Old);
        if (context.HasFinalLineEnd || !block.IsBlockScalar || block.Span.End < context.Root.Span.Source!.Length)
        {
            return;
        }

        bool isFollowed = false;
        for (Change? inner = change; inner is not null;)
        {
            if (inner.Entries?.Where(entry => entry.Old?.Span.End == block.Span.End).ToArray() is not [EntryChange holder])
            {
                return;
            }

            isFollowed |= inner.Entries[^1].Old is null || inner.Entries.Any(entry => entry.Inner is not null && entry.Old!.Hints.HasFlag(NodeHints.Inherited));
            inner = holder.Inner;
        }

        int headerEnd = YamlText.BlockHeaderEnd(_source, block.Span.Start);
        context.Replace(block.Span.Start, isFollowed ? headerEnd : block.Span.Start, isFollowed ? string.Concat(_source.Slice(block.Span.Start, headerEnd).Except("+-")) + "-" : "");
    }

    private static Node LastValue(Node node)
    {
        while (node.IsBlockCollection && node.Children.ToArray().Where(child => !child.Hints.HasFlag(NodeHints.Inherited)).MaxBy(child => child.Span.End) is { } last)
        {
            node = last;
        }

        return node;
    }

    // Goes over what will follow the block, up to the first line that ends it.
    private void ProtectAfter(EntryPlan plan, int slot, Node block, int start)
    {
        bool keepsBlankLines = _source.Slice(block.Span.Start, YamlText.BlockHeaderEnd(_source, block.Span.Start)).Contains('+', StringComparison.Ordinal);
        int firstText = _source.SkipWhitespace(_source.LineEnd(block.Span.Start));
        int indent = _source.Column(block.Span.EntryStart);
        int contentIndent = firstText < block.Span.End ? _source.Column(firstText) : indent + 1;
        for (int line = start; line < _source.Length; line = _source.NextLine(line))
        {
            int text = _source.SkipSpaces(line);
            if (slot + 1 < plan.Count && plan.Occupant(slot + 1) is null && plan.Written(slot + 1).Span.EntryStart == text)
            {
                line = plan.Written(++slot).Span.End;
            }
            else if (_source.IsLineEnd(text))
            {
                context.Delete(line, keepsBlankLines ? _source.NextLine(line) : text - line > contentIndent ? text : line);
            }
            else
            {
                context.Delete(line, _source[text] == '#' && text - line >= contentIndent ? text - indent : line);
                return;
            }
        }
    }
}

namespace DataSelect.Formats;

/// <summary>Keeps the value of a block scalar as it is when an edit changes what follows it.</summary>
internal sealed class YamlBlockScalarGuard(EditContext context)
{
    private readonly SourceText _source = context.Source;

    /// <summary>Keeps block scalars from swallowing the lines that a deletion or a move brings up to them.</summary>
    public void Protect(EntryPlan plan, LineLayout lines)
    {
        for (int slot = 0; slot < plan.Count; slot++)
        {
            if (FindExposedBlock(plan, slot) is { } block)
            {
                ProtectAfter(plan, slot, block, lines.AfterOwnComments(plan.Written(slot)));
            }
        }
    }

    /// <summary>The block scalar that ends the file without a line end, if the change puts text after it.</summary>
    /// <remarks>It would gain a line end then, unless <see cref="Strip"/> makes its <c>|</c> a <c>|-</c>.</remarks>
    public Node? FindExposedLast(Change change)
    {
        if (context.HasFinalLineEnd)
        {
            return null;
        }

        Node block = LastValue(LastDocument(change.Old));
        bool endsFile = block.IsBlockScalar && block.Span.End >= context.Root.Span.Source!.Length;
        return endsFile && AddsTextAfter(change, block) ? block : null;
    }

    public void Strip(Node block)
    {
        string header = YamlText.BlockHeader(_source, block);
        string stripping = string.Concat(header.Where(indicator => indicator is not ('+' or '-'))) + "-";
        context.Replace(block.Span.Start, block.Span.Start + header.Length, stripping);
    }

    /// <summary>Strips such a block scalar when it is copied, since a line end will follow it.</summary>
    public void ProtectCopied(Node block)
    {
        if (!context.HasFinalLineEnd && block.Span.End >= context.Root.Span.Source!.Length)
        {
            Strip(block);
        }
    }

    private static Node LastDocument(Node root) =>
        root.IsDocuments && !root.Children.IsEmpty ? root.Children[^1] : root;

    // The innermost value that the text of a node ends with.
    private static Node LastValue(Node node)
    {
        while (node.IsBlockCollection && LastWrittenChild(node) is { } last)
        {
            node = last;
        }

        return node;
    }

    private static Node? LastWrittenChild(Node container) =>
        container.Children.ToArray().Where(child => !child.IsMerged).MaxBy(child => child.Span.End);

    // Follows the change down to the block. It is false too if what holds the block is replaced, or it is removed.
    private static bool AddsTextAfter(Change root, Node block)
    {
        bool addsText = false;
        Change? change = root;
        while (change is not null && change.Old != block)
        {
            EntryChange[]? holders = change.Entries?.Where(entry => entry.Old?.Span.End == block.Span.End).ToArray();
            if (holders is not [EntryChange holder])
            {
                return false;
            }

            addsText |= AppendsEntry(change.Entries!) || (change.IsReordered && change.Entries![^1] != holder);
            change = holder.Inner;
        }

        return addsText;
    }

    // An edit of a merged entry appends one too, which overrides it.
    private static bool AppendsEntry(IReadOnlyList<EntryChange> entries) =>
        entries[^1].Old is null || entries.Any(entry => entry.Inner is not null && entry.Old!.IsMerged);

    private static bool IsEmptied(EntryPlan plan, int slot) => slot < plan.Count && plan.Occupant(slot) is null;

    // The block scalar that the slot will end in, if other old lines than before will follow it.
    private static Node? FindExposedBlock(EntryPlan plan, int slot)
    {
        if (plan.Occupant(slot) is not { } entry || plan.InsertedAfter(slot).Count > 0)
        {
            return null;
        }

        bool hasMoved = entry.Old != plan.Written(slot);
        if (!hasMoved && !IsEmptied(plan, slot + 1))
        {
            return null;
        }

        Node last = LastValue(entry.Old!);
        return last.IsBlockScalar ? last : null;
    }

    // Goes over what will follow the block, up to the first line that ends it.
    private void ProtectAfter(EntryPlan plan, int slot, Node block, int start)
    {
        bool keepsBlankLines = YamlText.BlockHeader(_source, block).Contains('+', StringComparison.Ordinal);
        int entryIndent = _source.Column(block.Span.EntryStart);
        int contentIndent = YamlText.BlockContentIndent(_source, block) ?? entryIndent + 1;

        int nextSlot = slot + 1;
        int line = start;
        while (line < _source.Length)
        {
            int text = _source.SkipSpaces(line);
            if (IsEmptied(plan, nextSlot) && _source.SkipSpaces(context.RemovalStart(plan.Written(nextSlot))) == text)
            {
                line = _source.NextLine(plan.Written(nextSlot).Span.End);
                nextSlot++;
            }
            else if (_source.IsLineEnd(text))
            {
                ClearBlankLine(line, contentIndent, keepsBlankLines);
                line = _source.NextLine(line);
            }
            else
            {
                OutdentComment(line, contentIndent, entryIndent);
                return;
            }
        }
    }

    // A "|+" block would take in the whole line, and any other block the spaces beyond its indentation.
    private void ClearBlankLine(int line, int contentIndent, bool keepsBlankLines)
    {
        int end = _source.SkipSpaces(line);
        if (keepsBlankLines)
        {
            context.Delete(line, _source.NextLine(line));
        }
        else if (end - line > contentIndent)
        {
            context.Delete(line, end);
        }
    }

    // A comment that is as deep as the block's text would become a line of it.
    private void OutdentComment(int line, int contentIndent, int entryIndent)
    {
        int text = _source.SkipSpaces(line);
        if (_source[text] == '#' && text - line >= contentIndent)
        {
            context.Delete(line, text - entryIndent);
        }
    }
}

using DataSelect.Comments;
using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>
/// The one way from a new graph to new text: reconcile, splice, read back, and refuse anything but the intended data.
/// </summary>
internal static class ExactEdit
{
    public static ParsedText Apply(ParsedText before, Node root, WriteOptions options)
    {
        if (ReferenceEquals(before.Root, root))
        {
            return before;
        }

        IFormatEditor editor = before.Format.Editor
            ?? throw Refusal(before, $"{before.Format.Name} has no exact edits");

        // Blank input, such as the line that echo sends, has no layout to keep.
        if (IsOnlyWhitespace(before))
        {
            SourceText empty = before.Source.WithBytes(ReadOnlyMemory<byte>.Empty);
            before = before.ReadAgain(empty, warnings: []);
        }

        WriteContext writing = new(before.Root, new TextOutput(), options);
        bool hasDecor = Counterparts.HasDecor(root);
        if (hasDecor)
        {
            (before, root) = Restyling.Prepare(before, root, writing);
        }

        Node prepared = WritePreparation.Prepare(root, before.Format, writing, before.Source);
        ParsedText after = new DataEdit(before, editor, writing).Apply(prepared);
        if (!hasDecor)
        {
            return after;
        }

        after = Restyling.Apply(after, prepared, writing);

        // The format that edited the part has set its comments.
        return after.HasParts ? after : CommentSetting.Apply(after, prepared, writing);
    }

    /// <summary>Makes splices that change how a text looks, and proves that it still holds the same data.</summary>
    public static ParsedText Splice(ParsedText before, WriteContext writing, Action<EditContext> splice)
    {
        EditContext context = new(before, writing);
        splice(context);
        return ReadBack(before, before.Root, context);
    }

    /// <summary>The first result of the splices that holds the intended data.</summary>
    /// <exception cref="EditException">None does. It has the fault of the last.</exception>
    public static ParsedText ReadBack(ParsedText before, Node intended, EditContext context)
    {
        ReadBackCheck check = new(before.Source);
        string fault = "";
        foreach (SourceText text in context.Results())
        {
            try
            {
                ParsedText after = before.ReadAgain(text, context.Writing.Warnings);
                Node actual = after.Root;
                if (ParsedText.IsDocuments(intended))
                {
                    actual = ParsedText.AsDocuments(actual);
                }

                if (check.FindDifference(intended, actual) is not { } path)
                {
                    return after;
                }

                fault = $"{path} would not read back as intended";
            }
            catch (DataFormatException error)
            {
                fault = $"the result would not be valid ({error.Reason})";
            }
        }

        throw Refusal(before, fault);
    }

    private static bool IsOnlyWhitespace(ParsedText text)
    {
        if (text.Source.Length == 0 || text.Root is ScalarNode)
        {
            return false;
        }

        return Children.Of(text.Root).IsEmpty && text.Source.Utf8.Trim(" \t\r\n"u8).IsEmpty;
    }

    private static EditException Refusal(ParsedText before, string fault)
    {
        string name = before.Source.Name ?? "the text";
        return new EditException(
            $"cannot edit {name} exactly: {fault}; --pretty writes it afresh instead, without its comments and layout");
    }
}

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
        ParsedText after = EditData(before, prepared, editor, writing);
        if (!hasDecor)
        {
            return after;
        }

        after = Restyling.Apply(after, prepared, writing);

        // The format that edited the part has set its comments.
        return after.HasParts ? after : CommentSetting.Apply(after, prepared, writing);
    }

    /// <summary>Makes splices that change how a text looks, and proves that it then holds this data.</summary>
    public static ParsedText Splice(ParsedText before, Node intended, WriteContext writing, Action<EditContext> splice)
    {
        EditContext context = new(before, writing);
        splice(context);
        return ReadBack(before, intended, context);
    }

    private static ParsedText EditData(ParsedText before, Node prepared, IFormatEditor editor, WriteContext writing)
    {
        EditContext context = new(before, writing, mayTransplant: true);
        Node intended = editor.Adapt(prepared, context);
        Change? change = CompareRoots(before.Root, intended);

        // The format of the part has made the edit already, even one that changes only comments.
        if (before.HasParts && intended != before.Root)
        {
            change ??= new Change(NodePath.Root, before.Root, intended);
        }

        if (change is null)
        {
            return before;
        }

        // Adapting may have made new nodes, which no longer know where they were read.
        TravellingComments travelling = TravellingComments.None;
        if (TakesComments(before) && (intended == prepared ? change : CompareRoots(before.Root, prepared)) is { } asked)
        {
            travelling = TravellingComments.Of(asked);
        }

        if (travelling.Arrivals.Count > 0 && !WelcomesComments(before, writing.Options))
        {
            travelling = TravellingComments.None;
        }

        ParsedText after;
        try
        {
            after = SpliceChange(before, change, editor, travelling, context);
        }
        catch (EditException) when (context.Transplants.AreAny && Environment.GetEnvironmentVariable("DSEL_NO_FALLBACK") is null)
        {
            // Text can mean something else in its new place, so the values are written afresh instead.
            after = SpliceChange(before, change, editor, travelling, new EditContext(before, writing));
        }

        return CommentDelivery.Apply(after, travelling, writing);
    }

    private static bool TakesComments(ParsedText text) => !text.HasParts && text.Format.Comments is not null;

    private static bool WelcomesComments(ParsedText text, WriteOptions options) =>
        options.KeepComments || text.Format.Comments!.WelcomesComments(text.Source);

    private static ParsedText SpliceChange(
        ParsedText before, Change change, IFormatEditor editor, TravellingComments travelling, EditContext context)
    {
        if (travelling.Arrivals.Count > 0)
        {
            context.Leaves = travelling.Includes;
        }

        editor.Edit(change, context);
        if (travelling.Leaving() is [_, ..] leaving)
        {
            before.Format.Comments!.EditComments(leaving, added: [], context);
        }

        return ReadBack(before, change.New, context);
    }

    private static bool IsOnlyWhitespace(ParsedText text)
    {
        if (text.Source.Length == 0 || text.Root is ScalarNode)
        {
            return false;
        }

        return Children.Of(text.Root).IsEmpty && text.Source.Utf8.Trim(" \t\r\n"u8).IsEmpty;
    }

    // When either side is a list of documents, both are compared as such lists.
    private static Change? CompareRoots(Node old, Node intended)
    {
        if (ParsedText.IsDocuments(old) || ParsedText.IsDocuments(intended))
        {
            return Reconciler.Compare(ParsedText.AsDocuments(old), ParsedText.AsDocuments(intended), NodePath.Root);
        }

        return Reconciler.Compare(old, intended, NodePath.Root);
    }

    // Returns the first result of the edit that holds the intended data, or else reports the fault of the last.
    private static ParsedText ReadBack(ParsedText before, Node intended, EditContext context)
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

    private static EditException Refusal(ParsedText before, string fault)
    {
        string name = before.Source.Name ?? "the text";
        return new EditException(
            $"cannot edit {name} exactly: {fault}; --pretty writes it afresh instead, without its comments and layout");
    }
}

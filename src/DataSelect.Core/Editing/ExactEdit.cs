using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>The one way from a new graph to new text: reconcile, splice, read back, and refuse anything but the intended data.</summary>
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
        before = before.Source.Length > 0 && before.Root is not ScalarNode && Children.Of(before.Root).IsEmpty && before.Source.Utf8.Trim(" \t\r\n"u8).IsEmpty
            ? before.ReadAgain(before.Source.WithBytes(default), [])
            : before;
        EditContext context = new(before, options);
        Node intended = editor.Adapt(Conversion.Prepare(root, before.Format, context.Writing, before.Source), context);
        bool several = ParsedText.IsDocuments(before.Root) || ParsedText.IsDocuments(intended);
        if (Reconciler.Compare(AsCompared(before.Root, several), AsCompared(intended, several), NodePath.Root) is not { } change)
        {
            return before;
        }

        editor.Edit(change, context);
        return Finish(before, change.New, context);
    }

    public static ParsedText SetComments(ParsedText before, IEnumerable<Node> entries, string comment)
    {
        ICommentSyntax syntax = before.Format.Comments ?? throw new EditException($"{before.Format.Name} has no comments");
        if (comment.Any(c => (char.IsControl(c) && c != '\t') || c is '\u2028' or '\u2029'))
        {
            throw new EditException("a comment must be one line without control characters");
        }

        EditContext context = new(before, new WriteOptions());
        foreach (Node entry in entries.Distinct())
        {
            syntax.SetLineComment(entry, comment, context);
        }

        return Finish(before, before.Root, context);
    }

    private static Node AsCompared(Node root, bool several) => !several || ParsedText.IsDocuments(root) ? root
        : new ListNode(ParsedText.IsEmptyInput(root) ? [] : [root], root.Span, NodeHints.Documents);

    private static ParsedText Finish(ParsedText before, Node intended, EditContext context)
    {
        string fault = "";
        foreach (SourceText text in context.Results())
        {
            try
            {
                ParsedText after = before.ReadAgain(text, context.Writing.Warnings);
                if (new ReadBackCheck(before.Source).FindDifference(intended, AsCompared(after.Root, ParsedText.IsDocuments(intended))) is not { } steps)
                {
                    return after;
                }

                NodePath path = Enumerable.Reverse(steps).Aggregate(NodePath.Root, (parent, step) => step.Name is null ? parent.Append(step.Index) : parent.Append(step.Name));
                fault = $"{path} would not read back as intended";
            }
            catch (DataFormatException error)
            {
                fault = $"the result would not be valid ({error.Reason})";
            }
        }

        throw Refusal(before, fault);
    }

    private static EditException Refusal(ParsedText before, string fault) =>
        new($"cannot edit {before.Source.Name ?? "the text"} exactly: {fault}; --pretty writes it afresh instead, without its comments and layout");
}

using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>
/// The one way from a new graph to new text: reconcile, splice, read back, and refuse anything but the intended data.
/// </summary>
internal static class ExactEdit
{
    private const char LineSeparator = '\u2028';
    private const char ParagraphSeparator = '\u2029';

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
        root = hasDecor ? Restyling.Prepare(root) : root;
        Node prepared = WritePreparation.Prepare(root, before.Format, writing, before.Source);
        ParsedText after = EditData(before, prepared, editor, writing);
        return hasDecor ? Restyling.Apply(after, prepared, writing) : after;
    }

    /// <summary>Makes splices that change how a text looks, and proves that it then holds this data.</summary>
    public static ParsedText Splice(ParsedText before, Node intended, WriteContext writing, Action<EditContext> splice)
    {
        EditContext context = new(before, writing);
        splice(context);
        return ReadBack(before, intended, context);
    }

    public static ParsedText SetComments(ParsedText before, IEnumerable<Node> entries, string comment)
    {
        ICommentSyntax syntax = before.Format.Comments
            ?? throw new EditException($"{before.Format.Name} has no comments");
        if (comment.Any(IsForbiddenInComment))
        {
            throw new EditException("a comment must be one line without control characters");
        }

        EditContext context = new(before, new WriteContext(before.Root, new TextOutput(), new WriteOptions()));
        foreach (Node entry in entries.Distinct())
        {
            syntax.SetLineComment(entry, comment, context);
        }

        return ReadBack(before, before.Root, context);
    }

    private static ParsedText EditData(ParsedText before, Node prepared, IFormatEditor editor, WriteContext writing)
    {
        EditContext context = new(before, writing, mayTransplant: true);
        Node intended = editor.Adapt(prepared, context);
        if (CompareRoots(before.Root, intended) is not { } change)
        {
            return before;
        }

        try
        {
            editor.Edit(change, context);
            return ReadBack(before, change.New, context);
        }
        catch (EditException) when (context.Transplants.AreAny && Environment.GetEnvironmentVariable("DSEL_NO_FALLBACK") is null)
        {
            // Text can mean something else in its new place, so the values are written afresh instead.
            context = new EditContext(before, writing);
            editor.Edit(change, context);
            return ReadBack(before, change.New, context);
        }
    }

    private static bool IsOnlyWhitespace(ParsedText text)
    {
        if (text.Source.Length == 0 || text.Root is ScalarNode)
        {
            return false;
        }

        return Children.Of(text.Root).IsEmpty && text.Source.Utf8.Trim(" \t\r\n"u8).IsEmpty;
    }

    private static bool IsForbiddenInComment(char character) => character switch
    {
        '\t' => false,
        LineSeparator or ParagraphSeparator => true,
        _ => char.IsControl(character),
    };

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

using DataSelect.Comments;
using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>The first step of an <see cref="ExactEdit"/>: the new data, with the text that it brings.</summary>
internal sealed class DataEdit(ParsedText before, IFormatEditor editor, WriteContext writing)
{
    public ParsedText Apply(Node wanted)
    {
        EditContext context = new(before, writing, mayTransplant: true);
        Node intended = editor.Adapt(wanted, context);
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

        context.AdaptedDecor = intended == wanted ? null : FindAdaptedDecor(wanted, intended);
        TravellingComments travelling = FindTravelling(wanted, intended == wanted ? change : null);
        ParsedText after;
        try
        {
            after = Splice(change, travelling, context);
        }
        catch (EditException) when (context.Transplants.AreAny)
        {
            // Text can mean something else in its new place, so the values are written afresh instead.
            EditContext afresh = new(before, writing) { AdaptedDecor = context.AdaptedDecor };
            after = Splice(change, travelling, afresh);
        }

        return CommentDelivery.Apply(after, travelling, writing);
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

    private static Dictionary<Node, Decor> FindAdaptedDecor(Node wanted, Node intended)
    {
        Dictionary<Node, Decor> decor = [];
        foreach ((Node asked, Node? adapted) in Counterparts.OfDecorated(wanted, intended))
        {
            if (adapted is not null)
            {
                decor[adapted] = asked.Decor!;
            }
        }

        return decor;
    }

    // It goes by the data as it was asked for, since adapting makes nodes that no longer know where they were read.
    private TravellingComments FindTravelling(Node wanted, Change? change)
    {
        if (before.HasParts || before.Format.Comments is not { } syntax)
        {
            return TravellingComments.None;
        }

        change ??= CompareRoots(before.Root, wanted);
        TravellingComments travelling = change is null ? TravellingComments.None : TravellingComments.Of(change);
        if (travelling.Arrivals.Count == 0 || writing.Options.KeepComments || syntax.WelcomesComments(before.Source))
        {
            return travelling;
        }

        return TravellingComments.None;
    }

    private ParsedText Splice(Change change, TravellingComments travelling, EditContext context)
    {
        if (travelling.Arrivals.Count > 0)
        {
            context.Leaves = travelling.Includes;
        }

        editor.Edit(change, context);
        List<Comment> leaving = travelling.Leaving();
        if (leaving.Count > 0)
        {
            before.Format.Comments!.EditComments(leaving, added: [], context);
        }

        return ExactEdit.ReadBack(before, change.New, context);
    }
}

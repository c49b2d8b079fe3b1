using DataSelect.Plugins;

namespace DataSelect.Cli;

/// <summary>Removes the comment lines above entries that are about to be deleted.</summary>
internal static class HeadComments
{
    /// <remarks>All inside the matches is included, since one match can be several tables or blocks.</remarks>
    public static void Remove(DataDocument document, IEnumerable<SelectorMatch> matches)
    {
        List<NodePath> paths = [];
        Stack<SelectorMatch> pending = new(matches);
        while (pending.TryPop(out SelectorMatch match))
        {
            IDataFormat format = match.Path.EmbeddedFormat ?? document.Format;
            if (match.Node.Span.Source is not null && format.Comments is not null)
            {
                paths.Add(match.Path);
            }

            // What an alias shows is written elsewhere, and stays.
            if ((match.Node.Hints & (NodeHints.Alias | NodeHints.Inherited)) == 0)
            {
                PushChildren(match, pending);
            }
        }

        if (paths.Count > 0)
        {
            document.SetComment(paths, "", CommentPlace.Above);
        }
    }

    private static void PushChildren(SelectorMatch match, Stack<SelectorMatch> pending)
    {
        if (match.Node is MapNode map)
        {
            foreach ((string key, Node value) in map)
            {
                pending.Push(new SelectorMatch(match.Path.Append(key), value));
            }
        }
        else if (match.Node is ListNode list)
        {
            for (int index = 0; index < list.Count; index++)
            {
                pending.Push(new SelectorMatch(match.Path.Append(index), list[index]));
            }
        }
    }
}

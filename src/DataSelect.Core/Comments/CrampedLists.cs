using DataSelect.Editing;
using DataSelect.Plugins;

namespace DataSelect.Comments;

/// <summary>The lists that were just written on one line, though their items bring comments.</summary>
internal sealed class CrampedLists(ParsedText text, SpotFinder finder)
{
    private readonly IStyleSyntax? _syntax = text.Format.Styles;
    private readonly Dictionary<Node, ValueStyle> _styles = [];
    private readonly HashSet<Spot> _judged = [];

    public void NoteCommentAt(Spot item, Arrival arrival)
    {
        // One look at each list keeps a long one linear.
        if (item.Parent is null || !_judged.Add(item.Parent))
        {
            return;
        }

        List<Node> lists = [];
        bool isNew = item != arrival.Spot;
        for (Spot? spot = item.Parent; spot is not null && OnOneLine(spot) is { } container; spot = spot.Parent)
        {
            if (_styles.ContainsKey(container))
            {
                break;
            }

            // A list that was there with other items keeps its line, and a map could turn into a section.
            if (container is not ListNode list || !(isNew || list.Count == 1) || list.Any(each => each is MapNode))
            {
                return;
            }

            lists.Add(list);
            isNew &= spot != arrival.Spot;
        }

        lists.ForEach(list => _styles[list] = ValueStyle.Plain);
    }

    /// <summary>The text with a line for each of their items, or null when it is to stay as it is.</summary>
    public ParsedText? TryOpen(WriteContext writing)
    {
        if (_styles.Count == 0 || writing.Options.Compact)
        {
            return null;
        }

        try
        {
            return ExactEdit.Splice(text, writing, context => _syntax!.SetStyles(_styles, context));
        }
        catch (DataSelectException error) when (error is EditException or ConversionException)
        {
            // The comments go to the nearest place instead.
            return null;
        }
    }

    private Node? OnOneLine(Spot spot)
    {
        Node? written = finder.Exactly(spot);
        return written is not null && _syntax?.GetStyle(written) == ValueStyle.Flow ? written : null;
    }
}

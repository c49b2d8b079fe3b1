using System.Text;
using DataSelect.Comments;
using DataSelect.Editing;

namespace DataSelect.Plugins;

/// <summary>The text that an editor works on, and the splices that it asks for.</summary>
public sealed class EditContext
{
    private readonly ParsedText _before;
    private readonly SpliceList _splices = new();

    internal EditContext(ParsedText before, WriteContext writing, bool mayTransplant = false)
        : this(before, writing, new Transplants(before.Format, mayTransplant))
    {
    }

    private EditContext(ParsedText before, WriteContext writing, Transplants transplants)
    {
        _before = before;
        Transplants = transplants;
        Writing = writing;
        Source = WithFinalLineEnd(before.Source);
    }

    /// <summary>
    /// The text, which here always ends in a line end. One that the file lacks is taken off again afterwards.
    /// </summary>
    public SourceText Source { get; }

    /// <summary>Whether the file really ends in a line end, or is empty.</summary>
    public bool HasFinalLineEnd => Source == _before.Source;

    /// <summary>The root that was read from the text.</summary>
    public Node Root => _before.Root;

    /// <summary>What the reader left in <see cref="ReadContext.Layout"/>.</summary>
    public object? Layout => _before.Layout;

    /// <summary>The options and warnings for the new values that the editor writes.</summary>
    public WriteContext Writing { get; }

    internal Transplants Transplants { get; }

    /// <summary>Tells the comments that go when their entry is removed.</summary>
    internal Func<Comment, bool>? Leaves { get; set; }

    /// <summary>The decor of the nodes that adapting has made anew, as when a number becomes text.</summary>
    internal Dictionary<Node, Decor>? AdaptedDecor { get; set; }

    /// <summary>Whether <paramref name="node"/> and all below it came from this text unedited.</summary>
    public bool IsUnchanged(Node node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return node.IsUnchangedFrom(_before.Source);
    }

    /// <summary>
    /// The entries that are written in <paramref name="map"/> but are not among its own, such as repeats of a key.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, Node>> HiddenEntries(Node map) =>
        _before.HiddenEntries?.GetValueOrDefault(map) ?? [];

    /// <summary>Replaces the source from <paramref name="start"/> up to <paramref name="end"/>.</summary>
    /// <remarks>Offsets always refer to <see cref="Source"/>, whatever splices came before.</remarks>
    public void Replace(int start, int end, string text) => _splices.Add(new Splice(start, end, text));

    /// <summary>Inserts text. Insertions at one offset keep the order in which they were made.</summary>
    public void Insert(int offset, string text) => Replace(offset, offset, text);

    /// <summary>Deletes a range, which may overlap other deleted ranges.</summary>
    public void Delete(int start, int end) => Replace(start, end, "");

    /// <summary>
    /// Returns a range of the source with the splices that <paramref name="edit"/> makes in it, to be put elsewhere.
    /// </summary>
    public string Capture(int start, int end, Action edit)
    {
        ArgumentNullException.ThrowIfNull(edit);
        int firstSplice = _splices.Count;
        edit();
        return Encoding.UTF8.GetString(_splices.Apply(Source.Utf8, firstSplice, start, end));
    }

    /// <summary>Spells a node that comes to a new place from the text that it has in this format already.</summary>
    /// <remarks>
    /// The node's comments follow in any case, whether this text has them or not. If the result does not read back,
    /// the edit is made again without transplants.
    /// </remarks>
    /// <param name="node">The node that is to be written.</param>
    /// <param name="spell">Fits the text to its new place, or returns null if it cannot.</param>
    /// <returns>Null when the node has to be written afresh.</returns>
    public string? Transplant(Node node, Func<Donor, string?> spell)
    {
        ArgumentNullException.ThrowIfNull(node);
        ArgumentNullException.ThrowIfNull(spell);
        return Transplants.Make(node, this, spell);
    }

    /// <summary>
    /// Where to start deleting an entry: at the comments above it if they go along to another place, else at the entry.
    /// </summary>
    public int RemovalStart(Node entry)
    {
        ArgumentNullException.ThrowIfNull(entry);
        if (Leaves is not null && CommentLookup.At(entry, CommentPlace.Above) is [Comment first, ..] && Leaves(first))
        {
            return first.Span.Start;
        }

        return entry.Span.EntryStart;
    }

    /// <summary>Where to stop deleting an entry: past the comments below it that go along, else at its end.</summary>
    public int RemovalEnd(Node entry)
    {
        ArgumentNullException.ThrowIfNull(entry);
        int end = entry.Span.End;
        if (Leaves is null)
        {
            return end;
        }

        IEnumerable<Comment> following = CommentLookup.OnAndInside(entry).Where(comment => comment.Span.Start >= end);
        foreach (Comment comment in following.OrderBy(comment => comment.Span.Start).ToArray())
        {
            bool isNext = Source.Utf8[end..comment.Span.Start].Trim(" \t\r\n"u8).IsEmpty;
            if (!isNext || !(comment.Place == CommentPlace.Line || Leaves(comment)))
            {
                break;
            }

            end = comment.Span.End;
        }

        return end;
    }

    /// <summary>The sibling that an entry is to stand beside, where the order of the graph cannot tell that.</summary>
    public (Node Sibling, bool IsAfter)? PlaceAskedFor(Node entry)
    {
        ArgumentNullException.ThrowIfNull(entry);
        return (entry.Decor ?? AdaptedDecor?.GetValueOrDefault(entry))?.Beside;
    }

    /// <summary>An edit of the text that a transplant comes from.</summary>
    /// <remarks>A copy needs no comment on an entry that it does not have.</remarks>
    internal EditContext ForDonor(ParsedText text) => new(text, Writing, Transplants)
    {
        Leaves = comment => comment.Place == CommentPlace.Above,
    };

    /// <summary>The texts to try as the result of the edit, the best first.</summary>
    /// <remarks>A file that had no final line end gets one only if its last value does not read back without.</remarks>
    internal IEnumerable<SourceText> Results()
    {
        byte[] edited = _splices.Apply(Source.Utf8, firstSplice: 0, start: 0, end: Source.Length);
        int lineEndLength = FinalLineEndLength(edited);
        if (!HasFinalLineEnd && lineEndLength > 0)
        {
            yield return Source.WithBytes(edited.AsMemory(..^lineEndLength));
        }

        yield return Source.WithBytes(edited);
    }

    private static SourceText WithFinalLineEnd(SourceText text)
    {
        if (text.Length == 0 || FinalLineEndLength(text.Utf8) > 0)
        {
            return text;
        }

        byte[] ended = [.. text.Utf8, .. Encoding.UTF8.GetBytes(text.NewLine)];
        return text.WithBytes(ended);
    }

    private static int FinalLineEndLength(ReadOnlySpan<byte> text) => text switch
    {
        [.., (byte)'\r', (byte)'\n'] => 2,
        [.., (byte)'\n' or (byte)'\r'] => 1,
        _ => 0,
    };
}

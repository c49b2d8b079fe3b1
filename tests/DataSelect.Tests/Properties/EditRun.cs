using DataSelect.Plugins;
using Xunit.Sdk;

namespace DataSelect.Tests;

/// <summary>Makes random edits to one generated document, and checks the text that they give.</summary>
internal sealed class EditRun
{
    private static readonly Selector Everything = Selector.Parse("(?:.)");

    private readonly FormatProfile _profile;
    private readonly Random _random;
    private readonly DataDocument _document;
    private readonly Node _originalRoot;
    private readonly ExpectedComments _comments;
    private readonly List<string> _log = [];

    public EditRun(string formatName, Random random, string padding = "")
    {
        _profile = FormatProfiles.Get(formatName);
        _random = random;

        string sample = _profile.Document(random);
        int afterByteOrderMark = sample.StartsWith('\uFEFF') ? 1 : 0;
        Original = sample.Insert(afterByteOrderMark, padding);

        _document = Explained(() => DataFile.Parse(Original, _profile.Format));
        _originalRoot = _document.Root;
        _comments = new ExpectedComments(Original);
    }

    public string Original { get; }

    /// <summary>Adds, replaces or deletes an entry.</summary>
    public void EditSomething()
    {
        if (_random.OneIn(3) || !TryChoose(_profile.IsEditable, out SelectorMatch target))
        {
            Add();
            return;
        }

        ReleaseComments(AsFirstRead(target));
        if (_random.OneIn(2))
        {
            Put(target.Path, _profile.Entry!(_random, target.Path));
        }
        else
        {
            Delete(target.Path);
        }
    }

    /// <summary>Adds an entry. Gives its path if deleting it must bring the bytes back, and otherwise null.</summary>
    public NodePath? Add()
    {
        if (!TryChoose(_profile.TakesEntries, out SelectorMatch parent))
        {
            return null;
        }

        NodePath path = NewPathIn(parent);
        Node value = _profile.Entry!(_random, path);
        if (value is ScalarNode { Text: "" })
        {
            value = "x";
        }

        Put(path, value);
        return _profile.Restores(parent.Node) ? path : null;
    }

    /// <summary>Puts the entries of one container in a random order.</summary>
    public void Shuffle()
    {
        if (!TryChoose(CanBeShuffled, out SelectorMatch target))
        {
            return;
        }

        if (target.Node is MapNode map)
        {
            Put(target.Path, map.WithEntries(Shuffled(map)));
        }
        else
        {
            ListNode list = (ListNode)target.Node;
            Put(target.Path, ListNode.Create(Shuffled(list), list.Hints));
        }
    }

    /// <summary>Checks the data and the comments of the edited text, and gives that text read afresh.</summary>
    public DataDocument Verify()
    {
        Node intended = AsItReadsBack(_document.Root);
        string text = Explained(_document.ToText);
        DataDocument read = DataFile.Parse(text, _profile.Format);

        bool hasSameData = Node.DeepEquals(_profile.Blur(intended), _profile.Blur(read.Root));
        Assert.True(hasSameData, Story($"gave other data:\n{JsonText.Quote(text)}"));

        string? lost = _comments.FindMissingFrom(text);
        Assert.True(lost is null, Story($"lost {lost}:\n{JsonText.Quote(text)}"));
        return read;
    }

    // A stream that is left with one document, or none, is no longer read as a list of documents.
    private static Node AsItReadsBack(Node root) => root switch
    {
        ListNode { Count: 0, Hints: NodeHints.Documents } => MapNode.Empty,
        ListNode { Count: 1, Hints: NodeHints.Documents } documents => documents[0],
        _ => root,
    };

    private bool CanBeShuffled(SelectorMatch match) =>
        match.Node is ListNode || (match.Node is MapNode && _profile.MovesKeys);

    private T[] Shuffled<T>(IEnumerable<T> entries)
    {
        T[] shuffled = [.. entries];
        int[] ranks = [.. shuffled.Select(_ => _random.Next())];
        Array.Sort(ranks, shuffled);
        return shuffled;
    }

    private NodePath NewPathIn(SelectorMatch parent)
    {
        if (parent.Node is ListNode list)
        {
            return parent.Path.Append(list.Count);
        }

        return parent.Path.Append($"added{_log.Count}");
    }

    private void Put(NodePath path, Node value)
    {
        _log.Add($"put {path} {Data.Compact(value)}");
        _document.Put(path.ToString(), value);
    }

    private void Delete(NodePath path)
    {
        _log.Add($"delete {path}");
        _document.Delete(path.ToString());
    }

    private bool TryChoose(Func<SelectorMatch, bool> fits, out SelectorMatch chosen)
    {
        SelectorMatch[] candidates = [.. AllPlaces().Where(fits)];
        if (candidates.Length == 0)
        {
            chosen = default;
            return false;
        }

        chosen = _random.Pick(candidates);
        return true;
    }

    private IEnumerable<SelectorMatch> AllPlaces()
    {
        Node root = _document.Root;
        foreach (SelectorMatch match in Everything.Select(root))
        {
            yield return match;

            // A search finds each of the repeated elements of XML, but not the list that they make.
            if (match is { Path.Index: 0, Node.Hints: NodeHints.Element })
            {
                NodePath list = match.Path.Parent!;
                yield return new SelectorMatch(list, list.Find(root)!);
            }
        }
    }

    // Earlier edits may have moved or changed the entry, but its comments are where the original has them.
    private Node AsFirstRead(SelectorMatch entry)
    {
        SourceSpan span = entry.Node.Span;
        if (span.Source is null)
        {
            return entry.Path.Find(_originalRoot) ?? entry.Node;
        }

        IEnumerable<Node> originalNodes = Everything.Select(_originalRoot).Select(match => match.Node);
        return originalNodes.FirstOrDefault(node => node.Span == span) ?? entry.Node;
    }

    private void ReleaseComments(Node entry)
    {
        IEnumerable<Node> parts = Everything.Select(entry).Select(match => match.Node);
        _comments.ReleaseThoseAmong(parts.Append(entry));
    }

    private T Explained<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (DataSelectException error)
        {
            throw new XunitException(Story(error.Message));
        }
        catch (Exception error)
        {
            throw new XunitException(Story(error.ToString()));
        }
    }

    private string Story(string outcome)
    {
        string edits = string.Join("; ", _log);
        return $"{edits} in\n{JsonText.Quote(Original)}\n{outcome}";
    }
}

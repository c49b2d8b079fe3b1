using System.Text.RegularExpressions;
using DataSelect.Plugins;

namespace DataSelect.Tests;

/// <summary>Random runs of edits on generated documents, in every format that has exact edits.</summary>
public sealed partial class ExactEditTests
{
    private static readonly Selector Everything = Selector.Parse("(?:.)");

    [Theory]
    [MemberData(nameof(FormatProfiles.EditableNames), MemberType = typeof(FormatProfiles))]
    public void EditsGiveTheRightDataAndKeepOtherComments(string name) => Data.ForSeeds(600, random =>
    {
        Run run = new(name, random);
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            run.EditSomething();
        }

        run.Verify();
    });

    [Theory]
    [MemberData(nameof(FormatProfiles.EditableNames), MemberType = typeof(FormatProfiles))]
    public void MovedEntriesKeepAllComments(string name) => Data.ForSeeds(400, random =>
    {
        Run run = new(name, random);
        run.Shuffle();
        if (random.OneIn(2))
        {
            run.EditSomething();
        }

        run.Verify();
    });

    [Theory]
    [MemberData(nameof(FormatProfiles.EditableNames), MemberType = typeof(FormatProfiles))]
    public void AddingAnEntryAndDeletingItRestoresTheBytes(string name) => Data.ForSeeds(600, random =>
    {
        Run run = new(name, random);
        if (run.Add() is not { } path)
        {
            return;
        }

        DataDocument added = run.Verify();
        added.Delete(path.ToString());

        string restored = added.ToText();
        Assert.True(restored == run.Original, $"added and deleted {path} in\n{JsonText.Quote(run.Original)}\nand got\n{JsonText.Quote(restored)}");
    });

    /// <summary>Long text is read in another way: on two threads and, for YAML, into compact storage.</summary>
    [Theory]
    [InlineData("yaml")]
    [InlineData("toml")]
    public void LongTextIsEditedAsExactly(string name) => Data.ForSeeds(150, random =>
    {
        Run run = new(name, random, padding: $"# {new string('-', 256 * 1024)}\n\n");
        run.Shuffle();
        run.EditSomething();
        run.Verify();
    });

    [GeneratedRegex(@"note\d+;")]
    private static partial Regex Note();

    private sealed class Run
    {
        private readonly FormatProfile _profile;
        private readonly Random _random;
        private readonly DataDocument _document;
        private readonly Node _root;
        private readonly HashSet<string> _mayGo = [];
        private readonly List<string> _log = [];

        public Run(string name, Random random, string padding = "")
        {
            (_profile, _random) = (FormatProfiles.Get(name), random);
            Original = _profile.Document(random) is var text && text is ['\uFEFF', ..] ? text.Insert(1, padding) : padding + text;
            _document = Explained(() => DataFile.Parse(Original, _profile.Format));
            _root = _document.Root;
        }

        public string Original { get; }

        public void EditSomething()
        {
            if (_random.OneIn(3) || Choose(_profile.IsEditable) is not { } target)
            {
                Add();
                return;
            }

            ReleaseComments(target.Node.Span.Source is null
                ? target.Path.Find(_root) ?? target.Node
                : Everything.Select(_root).FirstOrDefault(match => match.Node.Span == target.Node.Span).Node ?? target.Node);
            if (_random.OneIn(2))
            {
                Put(target.Path, _profile.Entry!(_random, target.Path));
            }
            else
            {
                _log.Add($"delete {target.Path}");
                _document.Delete(target.Path.ToString());
            }
        }

        public NodePath? Add()
        {
            if (Choose(_profile.TakesEntries) is not { } parent)
            {
                return null;
            }

            NodePath path = parent.Node is ListNode list ? parent.Path.Append(list.Count) : parent.Path.Append($"added{_log.Count}");
            Node value = _profile.Entry!(_random, path);
            Put(path, value is ScalarNode { Text: "" } ? "x" : value);
            return _profile.Restores(parent.Node) ? path : null;
        }

        public void Shuffle()
        {
            if (Choose(match => match.Node is ListNode || (match.Node is MapNode && _profile.MovesKeys)) is { } target)
            {
                Put(target.Path, target.Node is MapNode map
                    ? map.WithEntries([.. map.OrderBy(_ => _random.Next())])
                    : ListNode.Create([.. ((ListNode)target.Node).OrderBy(_ => _random.Next())], target.Node.Hints));
            }
        }

        public DataDocument Verify()
        {
            Node intended = _document.Root;
            string text = Explained(_document.ToText);
            DataDocument read = DataFile.Parse(text, _profile.Format);
            bool isEmptied = intended is ListNode { Count: 0 } && intended.Hints == NodeHints.Documents;
            intended = isEmptied ? MapNode.Empty : intended is ListNode { Count: 1, Hints: NodeHints.Documents } one ? one[0] : intended;
            Assert.True(Node.DeepEquals(_profile.Blur(intended), _profile.Blur(read.Root)), Story($"gave other data:\n{JsonText.Quote(text)}"));
            string? lost = Note().Matches(Original).Select(note => note.Value).FirstOrDefault(note => !_mayGo.Contains(note) && !text.Contains(note, StringComparison.Ordinal));
            Assert.True(lost is null, Story($"lost {lost}:\n{JsonText.Quote(text)}"));
            return read;
        }

        private void Put(NodePath path, Node value)
        {
            _log.Add($"put {path} {Data.Compact(value)}");
            _document.Put(path.ToString(), value);
        }

        private SelectorMatch? Choose(Func<SelectorMatch, bool> fits) =>
            Everything.Select(_document.Root).SelectMany(WithRepetitions).Where(fits).ToArray() is { Length: > 0 } matches ? _random.Pick(matches) : null;

        private IEnumerable<SelectorMatch> WithRepetitions(SelectorMatch match) =>
            match is { Path.Index: 0, Node.Hints: NodeHints.Element } ? [match, new(match.Path.Parent!, match.Path.Parent!.Find(_document.Root)!)] : [match];

        // The comments on and between an entry's own lines are its own.
        private void ReleaseComments(Node entry)
        {
            SourceSpan[] spans = [.. Everything.Select(entry).Select(match => match.Node.Span).Append(entry.Span).Where(span => span.Source is not null)];
            if (spans is [{ Source: { } source }, ..])
            {
                string lines = source.Slice(source.LineStart(spans.Min(span => span.EntryStart)), source.LineEnd(spans.Max(span => span.End)));
                _mayGo.UnionWith(Note().Matches(lines).Select(note => note.Value));
            }
        }

        private T Explained<T>(Func<T> work)
        {
            try
            {
                return work();
            }
            catch (Exception error)
            {
                throw new Xunit.Sdk.XunitException(Story(error is DataSelectException ? error.Message : error.ToString()));
            }
        }

        private string Story(string outcome) => $"{string.Join("; ", _log)} in\n{JsonText.Quote(Original)}\n{outcome}";
    }
}

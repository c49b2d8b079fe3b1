using System.Text;
using DataSelect.Editing;

namespace DataSelect.Plugins;

/// <summary>The text that an editor works on, and the splices that it asks for.</summary>
public sealed class EditContext
{
    private readonly ParsedText _before;
    private readonly SpliceList _splices = new();

    internal EditContext(ParsedText before, WriteOptions options)
    {
        _before = before;
        Writing = new WriteContext(before.Root, new TextOutput(), options);
        SourceText text = before.Source;
        bool unended = text.Length > 0 && text[text.Length - 1] is not ('\n' or '\r');
        Source = unended ? text.WithBytes((byte[])[.. text.Utf8, .. Encoding.UTF8.GetBytes(text.NewLine)]) : text;
    }

    /// <summary>The text, which here always ends in a line end. One that the file lacks is taken off again afterwards.</summary>
    public SourceText Source { get; }

    /// <summary>Whether the file really ends in a line end, or is empty.</summary>
    public bool HasFinalLineEnd => Source == _before.Source;

    /// <summary>The root that was read from the text.</summary>
    public Node Root => _before.Root;

    /// <summary>What the reader left in <see cref="ReadContext.Layout"/>.</summary>
    public object? Layout => _before.Layout;

    /// <summary>The options and warnings for the new values that the editor writes.</summary>
    public WriteContext Writing { get; }

    /// <summary>Whether <paramref name="node"/> and all below it came from this text unedited.</summary>
    public bool IsUnchanged(Node node) => (node ?? throw new ArgumentNullException(nameof(node))).IsUnchangedFrom(_before.Source);

    /// <summary>The entries that are written in <paramref name="map"/> but are not among its own, such as repeats of a key.</summary>
    public IReadOnlyList<KeyValuePair<string, Node>> HiddenEntries(Node map) => _before.HiddenEntries?.GetValueOrDefault(map) ?? [];

    /// <summary>Replaces the source from <paramref name="start"/> up to <paramref name="end"/>. Offsets always refer to <see cref="Source"/>.</summary>
    public void Replace(int start, int end, string text) => _splices.Add(new Splice(start, end, text));

    /// <summary>Inserts text. Insertions at one offset keep the order in which they were made.</summary>
    public void Insert(int offset, string text) => Replace(offset, offset, text);

    /// <summary>Deletes a range, which may overlap other deleted ranges.</summary>
    public void Delete(int start, int end) => Replace(start, end, "");

    /// <summary>Returns a range of the source with the splices that <paramref name="edit"/> makes in it, to be put elsewhere.</summary>
    public string Capture(int start, int end, Action edit)
    {
        ArgumentNullException.ThrowIfNull(edit);
        int first = _splices.Count;
        edit();
        return Encoding.UTF8.GetString(_splices.Apply(Source.Utf8, first, start, end));
    }

    /// <summary>The edited text as the file would have it and then, for when the last value needs it, with a final line end.</summary>
    internal IEnumerable<SourceText> Results()
    {
        byte[] edited = _splices.Apply(Source.Utf8, 0, 0, Source.Length);
        int added = HasFinalLineEnd ? 0 : edited is [.., (byte)'\r', (byte)'\n'] ? 2 : edited is [.., (byte)'\n' or (byte)'\r'] ? 1 : 0;
        if (added > 0)
        {
            yield return Source.WithBytes(edited.AsMemory(..^added));
        }

        yield return Source.WithBytes(edited);
    }
}

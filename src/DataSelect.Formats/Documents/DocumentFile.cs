namespace DataSelect.Formats;

/// <summary>Saves a document, and remembers what its file held so that another writer's change is noticed.</summary>
/// <param name="target">The file, or null for a document that came from a stream, a string or an address.</param>
/// <param name="loaded">The bytes that were read, or null when the file did not exist.</param>
/// <param name="load">The document's name, and the formats that a new file's name may stand for.</param>
/// <param name="renderer">Gives the bytes to save.</param>
/// <param name="warnings">Where it is noted what could not be kept of a replaced file.</param>
internal sealed class DocumentFile(
    FileTarget? target, FileContent? loaded, LoadOptions load, DocumentRenderer renderer, DocumentWarnings warnings)
{
    public FileTarget? Target => target;

    public string Name => load.Name ?? "input";

    /// <summary>What the file held when it was last loaded or saved; null when it did not exist.</summary>
    public FileContent? Saved { get; private set; } = loaded;

    public FileContent Render(SaveOptions options) => renderer.Render(For(target?.Name, options));

    /// <summary>The hunks of a unified diff from what the file holds to what saving would write.</summary>
    public string Hunks(SaveOptions options) => renderer.HunksFrom(Saved ?? default, For(target?.Name, options));

    public void Save(SaveOptions options)
    {
        if (target is null)
        {
            throw new DataFileException("this document did not come from a file; use SaveAs", load.Name);
        }

        string? stale = DocumentCommit.Save([this], options, holdsLock: false);
        if (stale is not null)
        {
            throw FileErrors.Changed(stale);
        }
    }

    public void SaveAs(string path, SaveOptions options)
    {
        FileTarget output = FileTarget.Of(path);
        bool isOwnFile = output.Entry == target?.Entry && !output.NamesDescriptor;
        if (isOwnFile)
        {
            Save(options);
            return;
        }

        IDataFormat? format = options.Format ?? load.Formats.FindByFileName(path);
        FileContent content = renderer.Render(For(path, options) with { Format = format });
        IReadOnlyList<DataWarning> notKept = FileBatch.ReplaceOne(output, content.WriteTo);
        warnings.AddRange(notKept);
    }

    public void MarkSaved(FileContent content, IEnumerable<DataWarning> notKept)
    {
        Saved = content;
        warnings.AddRange(notKept);
    }

    private static SaveOptions For(string? path, SaveOptions options) =>
        options with { Style = options.Style with { FileName = options.Style.FileName ?? path } };
}

using System.Runtime.CompilerServices;

namespace DataSelect.Formats;

/// <summary>
/// Goes through the records of an input once, in constant memory: JSON values or lines, YAML documents, or CSV rows.
/// </summary>
/// <remarks>
/// Input in a format without records is one record. The size limit applies to each record, not to the stream.
/// </remarks>
public sealed class RecordReader : IDisposable
{
    private readonly Stream _stream;
    private readonly bool _ownsStream;
    private readonly string? _name;
    private readonly StreamWarnings _warnings = new();
    private readonly RecordBuffer _buffer;

    private RecordReader(Stream stream, bool ownsStream, LoadOptions options)
    {
        _stream = stream;
        _ownsStream = ownsStream;
        _name = options.Name;
        _buffer = new RecordBuffer(options, _warnings);
    }

    /// <summary>The format. When only the content can tell it, this waits for the first line.</summary>
    public IDataFormat Format
    {
        get
        {
            while (_buffer.Format is null)
            {
                Fill();
            }

            return _buffer.Format;
        }
    }

    /// <summary>What has been warned of so far.</summary>
    public IReadOnlyList<DataWarning> Warnings => _warnings.All;

    /// <summary>
    /// Is told the bytes read so far before each read, which may wait: the moment to flush output or to show progress.
    /// </summary>
    public Action<long>? BeforeReading { get; set; }

    /// <summary>Opens a file.</summary>
    /// <exception cref="DataFileException">It cannot be read.</exception>
    public static RecordReader Open(string path, LoadOptions? options = null) => Open(FileTarget.Of(path), options);

    /// <summary>Reads from a stream, which stays open.</summary>
    public static RecordReader Open(Stream stream, LoadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new RecordReader(stream, ownsStream: false, options ?? new LoadOptions());
    }

    /// <summary>
    /// Starts to read an http or https address, as
    /// <see cref="DataFile.LoadAsync(Uri, LoadOptions?, CancellationToken)"/> would.
    /// </summary>
    public static async Task<RecordReader> OpenAsync(
        Uri address, LoadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(address);
        HttpInput body =
            await HttpInput.OpenAsync(address, options, isEndless: true, cancellationToken).ConfigureAwait(false);
        return new RecordReader(body, ownsStream: true, body.Options);
    }

    /// <summary>
    /// Edits every record of some files in place. Nothing is replaced until all are done, and an unchanged file is not
    /// touched.
    /// </summary>
    /// <param name="paths">The files.</param>
    /// <param name="edit">
    /// Returns the record as it should be, or null to remove it. It runs again if another program changes a file
    /// meanwhile.
    /// </param>
    /// <param name="load">How the files are read.</param>
    /// <param name="style">How new values are written.</param>
    /// <returns>The warnings.</returns>
    public static IReadOnlyList<DataWarning> EditFiles(
        IEnumerable<string> paths, Func<Node, Node?> edit, LoadOptions? load = null, WriteOptions? style = null)
    {
        FileTarget[] targets = FileTarget.Distinct(paths);
        ArgumentNullException.ThrowIfNull(edit);
        return new StreamCommit(targets, edit, load, style).Run();
    }

    /// <summary>The records, each as soon as it has arrived whole.</summary>
    /// <exception cref="DataFormatException">A record is not valid. Those before it have been returned.</exception>
    public IEnumerable<Node> ReadRecords() => Runs().SelectMany(run => run.Text.Records);

    /// <inheritdoc cref="ReadRecords"/>
    public async IAsyncEnumerable<Node> ReadRecordsAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        await foreach (RecordRun run in RunsAsync(cancellationToken).ConfigureAwait(false))
        {
            foreach (Node record in run.Text.Records)
            {
                yield return record;
            }
        }
    }

    /// <summary>All the matches of a selector in each record. Their paths start at the record.</summary>
    public IEnumerable<SelectorMatch> Select(Selector selector) =>
        ReadRecords().SelectMany(record => selector.Select(record));

    /// <inheritdoc cref="Select"/>
    public IAsyncEnumerable<SelectorMatch> SelectAsync(
        Selector selector, CancellationToken cancellationToken = default) =>
        ReadRecordsAsync(cancellationToken).SelectMany(record => selector.Select(record));

    /// <summary>
    /// Copies the input to <paramref name="output"/> with each record edited exactly. Returns whether anything changed.
    /// </summary>
    /// <param name="edit">Returns the record as it should be, or null to remove it.</param>
    /// <param name="output">Where the edited text goes, in the input's encoding.</param>
    /// <param name="style">How new values are written.</param>
    public bool Edit(Func<Node, Node?> edit, Stream output, WriteOptions? style = null)
    {
        RunEditor editor = new(edit, style, _warnings);
        foreach (RecordRun run in Runs())
        {
            editor.Edit(run).WriteTo(output);
        }

        return editor.HasChanged;
    }

    /// <inheritdoc cref="Edit"/>
    public async Task<bool> EditAsync(
        Func<Node, Node?> edit,
        Stream output,
        WriteOptions? style = null,
        CancellationToken cancellationToken = default)
    {
        RunEditor editor = new(edit, style, _warnings);
        await foreach (RecordRun run in RunsAsync(cancellationToken).ConfigureAwait(false))
        {
            await editor.Edit(run).WriteToAsync(output, cancellationToken).ConfigureAwait(false);
        }

        return editor.HasChanged;
    }

    /// <summary>Closes the file, if this opened one.</summary>
    public void Dispose()
    {
        if (_ownsStream)
        {
            _stream.Dispose();
        }
    }

    internal static RecordReader Open(FileTarget target, LoadOptions? options) =>
        new(FileOpener.Open(target), ownsStream: true, LoadOptions.Named(target.Name, options));

    private void Fill()
    {
        BeforeReading?.Invoke(_buffer.BytesRead);
        int count = FileErrors.Guard(_name, "read", () => WaitingReads.Read(_stream, _buffer.Inbox));
        _buffer.Accept(count);
    }

    private async ValueTask FillAsync(CancellationToken cancellationToken)
    {
        BeforeReading?.Invoke(_buffer.BytesRead);
        try
        {
            int count = await WaitingReads.ReadAsync(_stream, _buffer.Inbox, cancellationToken).ConfigureAwait(false);
            _buffer.Accept(count);
        }
        catch (IOException error)
        {
            throw FileErrors.Translate(error, _name, "read");
        }
    }

    private IEnumerable<RecordRun> Runs()
    {
        while (true)
        {
            foreach (RecordRun run in _buffer.Drain())
            {
                yield return run;
            }

            if (_buffer.IsComplete)
            {
                yield break;
            }

            Fill();
        }
    }

    private async IAsyncEnumerable<RecordRun> RunsAsync([EnumeratorCancellation] CancellationToken cancellationToken)
    {
        while (true)
        {
            foreach (RecordRun run in _buffer.Drain())
            {
                yield return run;
            }

            if (_buffer.IsComplete)
            {
                yield break;
            }

            await FillAsync(cancellationToken).ConfigureAwait(false);
        }
    }
}

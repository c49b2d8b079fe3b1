namespace DataSelect.Cli;

/// <summary>One input that the command line names: a file, standard input, or a web address.</summary>
internal sealed class Input(string name, Invocation call)
{
    /// <summary>The name as it was given.</summary>
    public string Name => name;

    /// <summary>The name for output, which for an address lacks the credentials and the query.</summary>
    public string ShownName => WebAddress.WithoutSecrets(name);

    /// <summary>The size of an ordinary file, or else 0. It is only a hint, since the framework folds <c>link/..</c> as text.</summary>
    public long SizeHint => IsFile && name.Length > 0 && new FileInfo(name) is { Exists: true } file ? file.Length : 0;

    public bool IsAddress => name.StartsWith("http://", StringComparison.OrdinalIgnoreCase) || name.StartsWith("https://", StringComparison.OrdinalIgnoreCase);

    public bool IsFile => name is not ("-" or "stdin" or "/dev/stdin") && !IsAddress;

    /// <summary>The format, if a flag or the file name tells it.</summary>
    public IDataFormat? KnownFormat => call.Settings.Load.Format ?? (IsFile ? call.Settings.Load.Formats.FindByFileName(name) : null);

    private Uri Address => Uri.TryCreate(name, UriKind.Absolute, out Uri? address) ? address : throw new UsageException("the address is not valid");

    public DataDocument Load() => Load(call.Settings.Load);

    public DataDocument Load(LoadOptions options)
    {
        DataDocument document = IsFile ? DataFile.Load(name, options)
            : IsAddress ? DataFile.LoadAsync(Address, options).GetAwaiter().GetResult()
            : DataFile.Load(call.Terminal.OpenInput(), options with { Name = "stdin" });
        call.Warn(document.Warnings);
        return document;
    }

    /// <summary>Goes through the records, calling <paramref name="beforeWaiting"/> whenever more input may have to be waited for.</summary>
    public void Stream(Action<RecordReader> work, Action? beforeWaiting = null)
    {
        using RecordReader records = Open(beforeWaiting);
        try
        {
            work(records);
        }
        finally
        {
            call.Warn(records.Warnings);
        }
    }

    /// <summary>Like <see cref="Stream"/>, for a caller that asks for one record at a time.</summary>
    public IEnumerable<(Node Record, IDataFormat Format)> Records(Action? beforeWaiting)
    {
        using RecordReader records = Open(beforeWaiting);
        try
        {
            foreach (Node record in records.ReadRecords())
            {
                yield return (record, records.Format);
            }
        }
        finally
        {
            call.Warn(records.Warnings);
        }
    }

    private RecordReader Open(Action? beforeWaiting)
    {
        LoadOptions options = call.Settings.Load;
        RecordReader records = IsFile ? RecordReader.Open(name, options)
            : IsAddress ? RecordReader.OpenAsync(Address, options).GetAwaiter().GetResult()
            : RecordReader.Open(call.Terminal.OpenInput(), options with { Name = "stdin" });
        bool mayPause = SizeHint == 0;
        records.BeforeReading = bytesRead =>
        {
            call.Terminal.Progress?.BytesRead = bytesRead;
            (mayPause ? beforeWaiting : null)?.Invoke();
        };
        return records;
    }
}

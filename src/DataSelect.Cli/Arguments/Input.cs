namespace DataSelect.Cli;

/// <summary>One input that the command line names: a file, standard input, or a web address.</summary>
internal sealed class Input(string name, Invocation call)
{
    public const string StandardInputName = "-";

    /// <summary>The name as it was given.</summary>
    public string Name => name;

    /// <summary>The name for output, which for an address lacks the credentials and the query.</summary>
    public string ShownName => WebAddress.WithoutSecrets(name);

    public bool IsAddress =>
        name.StartsWith("http://", StringComparison.OrdinalIgnoreCase)
        || name.StartsWith("https://", StringComparison.OrdinalIgnoreCase);

    public bool IsFile => !IsStandardInput && !IsAddress;

    /// <summary>The size of an ordinary file, or else 0.</summary>
    /// <remarks>It is only a hint: the framework folds <c>link/..</c> as text, and so may find another file.</remarks>
    public long SizeHint
    {
        get
        {
            if (!IsFile || name.Length == 0)
            {
                return 0;
            }

            FileInfo file = new(name);
            return file.Exists ? file.Length : 0;
        }
    }

    /// <summary>The format, if a flag or the file name tells it.</summary>
    public IDataFormat? KnownFormat
    {
        get
        {
            LoadOptions options = call.Settings.Load;
            if (options.Format is null && IsFile)
            {
                return options.Formats.FindByFileName(name);
            }

            return options.Format;
        }
    }

    private bool IsStandardInput => name is StandardInputName or "stdin" or "/dev/stdin";

    public DataDocument Load() => Load(call.Settings.Load);

    /// <summary>Reads the whole input, and shows its warnings.</summary>
    public DataDocument Load(LoadOptions options)
    {
        DataDocument document = ReadDocument(options);
        call.Warn(document.Warnings);
        return document;
    }

    /// <summary>Opens the input as a stream of records, and shows its warnings when the work has ended.</summary>
    /// <param name="work">Reads the records.</param>
    /// <param name="beforeWaiting">Called whenever more input may have to be waited for.</param>
    public void Stream(Action<RecordReader> work, Action? beforeWaiting = null)
    {
        using RecordReader reader = OpenWatched(beforeWaiting);
        try
        {
            work(reader);
        }
        finally
        {
            call.Warn(reader.Warnings);
        }
    }

    /// <summary>Like <see cref="Stream"/>, for a caller that asks for one record at a time.</summary>
    public IEnumerable<(Node Record, IDataFormat Format)> Records(Action? beforeWaiting)
    {
        using RecordReader reader = OpenWatched(beforeWaiting);
        try
        {
            foreach (Node record in reader.ReadRecords())
            {
                yield return (record, reader.Format);
            }
        }
        finally
        {
            call.Warn(reader.Warnings);
        }
    }

    private static LoadOptions ForStandardInput(LoadOptions options) => options with { Name = "stdin" };

    private DataDocument ReadDocument(LoadOptions options)
    {
        if (IsStandardInput)
        {
            return DataFile.Load(call.Terminal.OpenInput(), ForStandardInput(options));
        }

        if (IsAddress)
        {
            return DataFile.LoadAsync(ParseAddress(), options).GetAwaiter().GetResult();
        }

        return DataFile.Load(name, options);
    }

    private RecordReader OpenReader(LoadOptions options)
    {
        if (IsStandardInput)
        {
            return RecordReader.Open(call.Terminal.OpenInput(), ForStandardInput(options));
        }

        if (IsAddress)
        {
            return RecordReader.OpenAsync(ParseAddress(), options).GetAwaiter().GetResult();
        }

        return RecordReader.Open(name, options);
    }

    // Each read updates the progress line, and tells the caller if it may have to wait.
    private RecordReader OpenWatched(Action? beforeWaiting)
    {
        RecordReader reader = OpenReader(call.Settings.Load);
        bool mayWait = SizeHint == 0;
        reader.BeforeReading = bytesRead =>
        {
            if (call.Terminal.Progress is { } progress)
            {
                progress.BytesRead = bytesRead;
            }

            if (mayWait)
            {
                beforeWaiting?.Invoke();
            }
        };
        return reader;
    }

    private Uri ParseAddress()
    {
        if (!Uri.TryCreate(name, UriKind.Absolute, out Uri? address))
        {
            throw new UsageException("the address is not valid");
        }

        return address;
    }
}

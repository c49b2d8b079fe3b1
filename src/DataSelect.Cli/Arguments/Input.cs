namespace DataSelect.Cli;

/// <summary>One input that the command line names.</summary>
internal sealed class Input(string name, Invocation call)
{
    /// <summary>The name as it was given.</summary>
    public string Name => name;

    public bool IsFile => name is not ("-" or "stdin" or "/dev/stdin");

    /// <summary>The format, if a flag or the file name tells it.</summary>
    public IDataFormat? KnownFormat => call.Settings.Load.Format ?? (IsFile ? call.Settings.Load.Formats.FindByFileName(name) : null);

    public DataDocument Load() => Load(call.Settings.Load);

    public DataDocument Load(LoadOptions options)
    {
        DataDocument document = IsFile ? DataFile.Load(name, options) : DataFile.Load(call.Terminal.OpenInput(), options with { Name = "stdin" });
        call.Warn(document.Warnings);
        return document;
    }

    /// <summary>Goes through the records, calling <paramref name="beforeWaiting"/> whenever more input has to be waited for.</summary>
    public void Stream(Action<RecordReader> work, Action? beforeWaiting = null)
    {
        bool mayPause = !IsFile || new FileInfo(name) is { Exists: true, Length: 0 };
        using Stream? slow = !mayPause ? null : new PausingStream(IsFile ? File.OpenRead(name) : call.Terminal.OpenInput(), beforeWaiting);
        using RecordReader stream = slow is null ? RecordReader.Open(name, call.Settings.Load) : RecordReader.Open(slow, call.Settings.Load with { Name = IsFile ? name : "stdin" });
        try
        {
            work(stream);
        }
        finally
        {
            call.Warn(stream.Warnings);
        }
    }
}

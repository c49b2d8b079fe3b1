using System.Text;

namespace DataSelect.Cli;

/// <summary>The three standard streams. Everything that goes to them is UTF-8 with LF, on every platform.</summary>
internal sealed class Terminal : IDisposable
{
    private readonly StandardStream _error = new(2);
    private readonly Secrets _secrets;
    private bool _hasOpenedInput;

    public Terminal(Secrets secrets)
    {
        _secrets = secrets;

        // A Windows console decodes by its code page; a pipe or file takes the bytes as they are.
        if (OperatingSystem.IsWindows() && (OutputIsTerminal || ErrorIsTerminal))
        {
            Console.OutputEncoding = new UTF8Encoding(false);
        }
    }

    public static bool InputIsTerminal => !Console.IsInputRedirected;

    public StandardStream Output { get; } = new(1);

    /// <summary>What <c>--color</c> or <c>--no-color</c> says, if either is given.</summary>
    public bool? WantsColor { get; set; }

    public bool ColorsOutput => WantsColor ?? (OutputIsTerminal && AllowsColor);

    public Progress? Progress { get; private set; }

    private static bool OutputIsTerminal => !Console.IsOutputRedirected;

    private static bool ErrorIsTerminal => !Console.IsErrorRedirected;

    private static bool HasEscapes => Environment.GetEnvironmentVariable("TERM") is not "dumb" && (!OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null);

    private static bool AllowsColor => HasEscapes && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    /// <summary>A message may quote a file, whose control characters must not drive the terminal.</summary>
    public static string Printable(string message) => string.Concat(message.Select(c => char.IsControl(c) ? (c is '\n' or '\t' ? ' ' : '?') : c));

    /// <summary>Starts to show progress, if there is a terminal to show it on.</summary>
    public void WatchProgress()
    {
        if (ErrorIsTerminal && HasEscapes)
        {
            Progress = new Progress(WriteError);

            // Output that goes down a pipe may reach the same screen, so any output ends the progress line.
            Output.BeforeWriting = OutputIsTerminal || !IsFileOutput() ? Progress.Dispose : null;
        }
    }

    public Stream OpenInput()
    {
        if (_hasOpenedInput)
        {
            throw new UsageException("standard input can be read only once");
        }

        _hasOpenedInput = true;
        if (Progress is not null && InputIsTerminal)
        {
            Progress.Dispose();
        }

        return new StandardStream(0);
    }

    public int Print(string text, int status = ExitStatus.Done)
    {
        Output.Write(Encoding.UTF8.GetBytes(text));
        return status;
    }

    public void PrintDiff(string diff) => Print(ColorsOutput ? Highlighting.Diff(diff) : diff);

    public void Warn(DataWarning warning) => Say((warning with { Reason = "warning: " + warning.Reason }).ToString(), null, "33");

    /// <summary>Writes what an expression says on standard error, as it is.</summary>
    public void Log(string text)
    {
        Progress?.Dispose();
        WriteError(text);
    }

    public int Report(string message, string? excerpt, int status)
    {
        Say(_secrets.Hide(message), excerpt is null ? null : _secrets.Hide(excerpt), "31");
        return status;
    }

    /// <summary>Says why the program must end now, without allocating.</summary>
    public void ReportFatal(bool isOutOfMemory) => WriteError(isOutOfMemory ? "dsel: out of memory\n"u8 : "dsel: internal error\n"u8);

    public void Dispose()
    {
        Progress?.Dispose();
        Output.Dispose();
        _error.Dispose();
    }

    private static bool IsFileOutput() => OperatingSystem.IsLinux() && new FileInfo("/proc/self/fd/1").LinkTarget is ['/', ..];

    private void Say(string message, string? excerpt, string color)
    {
        Progress?.Dispose();
        bool colors = WantsColor != false && ErrorIsTerminal && (WantsColor == true || AllowsColor);
        string Paint(string text) => colors ? $"\e[1;{color}m{text}\e[0m" : text;
        string[] lines = excerpt?.Split('\n') ?? [];
        WriteError($"{Paint("dsel:")} {Printable(message)}\n{string.Concat(lines.Select((line, i) => (i == 1 ? Paint(line) : line) + "\n"))}");
    }

    private void WriteError(string text) => WriteError(Encoding.UTF8.GetBytes(text));

    private void WriteError(ReadOnlySpan<byte> utf8)
    {
        try
        {
            _error.Write(utf8);
        }
        catch (Exception error) when (error is IOException or ClosedPipeException)
        {
            // With standard error gone, the exit status is all that can be said.
        }
    }
}

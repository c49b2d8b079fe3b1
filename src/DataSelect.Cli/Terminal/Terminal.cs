using System.Text;

namespace DataSelect.Cli;

/// <summary>The three standard streams. Everything that goes to them is UTF-8 with LF, on every platform.</summary>
internal sealed class Terminal(Secrets secrets, StandardStream input, StandardStream output, StandardStream error)
    : IDisposable
{
    private const string BoldRed = "\e[1;31m";
    private const string BoldYellow = "\e[1;33m";
    private const string Reset = "\e[0m";

    private bool _hasOpenedInput;

    public bool InputIsTerminal => input.IsTerminal;

    public StandardStream Output => output;

    /// <summary>What <c>--color</c> or <c>--no-color</c> says, if either is given.</summary>
    public bool? WantsColor { get; set; }

    public bool ColorsOutput => WantsColor ?? (output.IsTerminal && EnvironmentAllowsColor());

    public Progress? Progress { get; private set; }

    // Unlike the output, messages stay plain in a pipe or a file even under --color.
    private bool ColorsMessages => error.IsTerminal && (WantsColor ?? EnvironmentAllowsColor());

    /// <summary>The streams that this process was started with.</summary>
    public static Terminal OfProcess(Secrets secrets)
    {
        StandardStream input = new(StandardStream.Input);
        StandardStream output = new(StandardStream.Output);
        StandardStream error = new(StandardStream.Error);

        // A Windows console decodes by its code page; a pipe or file takes the bytes as they are.
        if (OperatingSystem.IsWindows() && (output.IsTerminal || error.IsTerminal))
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }

        return new Terminal(secrets, input, output, error);
    }

    /// <summary>A message may quote a file, whose control characters must not drive the terminal.</summary>
    public static string Printable(string message) => string.Concat(message.Select(Printable));

    /// <summary>Starts to show progress, if there is a terminal to show it on.</summary>
    public void WatchProgress()
    {
        if (!error.IsTerminal || !UnderstandsEscapes())
        {
            return;
        }

        Progress = new Progress(WriteError);

        // Output that goes down a pipe may reach the same screen, so any output ends the progress line.
        if (output.IsTerminal || !IsFileOutput())
        {
            output.BeforeWriting = Progress.Dispose;
        }
    }

    public Stream OpenInput()
    {
        if (_hasOpenedInput)
        {
            throw new UsageException("standard input can be read only once");
        }

        _hasOpenedInput = true;

        // The progress line would run over what the user types.
        if (Progress is not null && InputIsTerminal)
        {
            Progress.Dispose();
        }

        return input;
    }

    public void Print(string text) => output.Write(Encoding.UTF8.GetBytes(text));

    public void PrintDiff(string diff) => Print(ColorsOutput ? Highlighting.Diff(diff) : diff);

    public void Warn(DataWarning warning)
    {
        DataWarning labelled = warning with { Reason = "warning: " + warning.Reason };
        Say(labelled.ToString(), excerpt: null, BoldYellow);
    }

    /// <summary>Writes what an expression says on standard error, as it is.</summary>
    public void Log(string text)
    {
        Progress?.Dispose();
        WriteError(text);
    }

    public void Report(string message, string? excerpt)
    {
        string? shownExcerpt = excerpt is null ? null : secrets.Hide(excerpt);
        Say(secrets.Hide(message), shownExcerpt, BoldRed);
    }

    /// <summary>Says why the program must end now, without allocating.</summary>
    public void ReportFatal(bool isOutOfMemory)
    {
        WriteError(isOutOfMemory ? "dsel: out of memory\n"u8 : "dsel: internal error\n"u8);
    }

    public void Dispose()
    {
        Progress?.Dispose();
        input.Dispose();
        output.Dispose();
        error.Dispose();
    }

    private static char Printable(char character)
    {
        if (character is '\n' or '\t')
        {
            return ' ';
        }

        return char.IsControl(character) ? '?' : character;
    }

    private static bool UnderstandsEscapes()
    {
        if (Environment.GetEnvironmentVariable("TERM") is "dumb")
        {
            return false;
        }

        // Windows Terminal sets this variable; the old console would print the escapes.
        return !OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null;
    }

    private static bool EnvironmentAllowsColor() =>
        UnderstandsEscapes() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    // For a pipe or a socket the link reads like "pipe:[123]", and not as a path.
    private static bool IsFileOutput() =>
        OperatingSystem.IsLinux() && new FileInfo("/proc/self/fd/1").LinkTarget is ['/', ..];

    private void Say(string message, string? excerpt, string color)
    {
        // An excerpt is a line of the source, and a line of carets below it.
        const int CaretLine = 1;

        Progress?.Dispose();
        StringBuilder text = new($"{Paint("dsel:", color)} {Printable(message)}\n");
        string[] lines = excerpt?.Split('\n') ?? [];
        for (int i = 0; i < lines.Length; i++)
        {
            text.Append(i == CaretLine ? Paint(lines[i], color) : lines[i]);
            text.Append('\n');
        }

        WriteError(text.ToString());
    }

    private string Paint(string text, string color) => ColorsMessages ? color + text + Reset : text;

    private void WriteError(string text) => WriteError(Encoding.UTF8.GetBytes(text));

    private void WriteError(ReadOnlySpan<byte> utf8)
    {
        try
        {
            error.Write(utf8);
        }
        catch (Exception failure) when (failure is IOException or ClosedPipeException)
        {
            // With standard error gone, the exit status is all that can be said.
        }
    }
}

using System.Text;

namespace DataSelect.Cli;

/// <summary>The three standard streams. Everything that goes to them is UTF-8 with LF, on every platform.</summary>
internal sealed class Terminal
{
    public Stream Output { get; } = OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : new UnixOutput(1);

    private Stream Error => field ??= OperatingSystem.IsWindows() ? Console.OpenStandardError() : new UnixOutput(2);

    private bool HasOpenedInput { get; set; }

    public Stream OpenInput()
    {
        if (HasOpenedInput)
        {
            throw new UsageException("standard input can be read only once");
        }

        HasOpenedInput = true;
        return Console.OpenStandardInput();
    }

    public int Print(string text, int status = ExitStatus.Done)
    {
        Output.Write(Encoding.UTF8.GetBytes(text));
        return status;
    }

    public void Warn(DataWarning warning) => Report((warning with { Reason = "warning: " + warning.Reason }).ToString(), null, ExitStatus.Done);

    public int Report(string message, string? excerpt, int status)
    {
        try
        {
            Error.Write(Encoding.UTF8.GetBytes($"dsel: {Printable(message)}\n{(excerpt is null ? "" : excerpt + "\n")}"));
        }
        catch (Exception error) when (error is IOException or ClosedPipeException)
        {
            // With standard error gone, the exit status is all that can be said.
        }

        return status;
    }

    /// <summary>A message may quote a file, whose control characters must not drive the terminal.</summary>
    public static string Printable(string message) => string.Concat(message.Select(c => char.IsControl(c) ? (c is '\n' or '\t' ? ' ' : '?') : c));
}

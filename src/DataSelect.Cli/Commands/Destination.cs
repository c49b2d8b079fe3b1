namespace DataSelect.Cli;

/// <summary>Sends a command's output to standard output, or atomically to the file that <c>-o</c> names.</summary>
internal static class Destination
{
    public static void Write(Invocation call, Action<Stream> write)
    {
        if (call.Settings.OutputFile is { } path)
        {
            call.Warn(DataFile.Replace(path, write));
        }
        else
        {
            write(call.Terminal.Output);
        }
    }

    /// <summary>Prints values. What was printed before a failure still reaches standard output, but never a file.</summary>
    public static void Print(Invocation call, PrintOptions options, Action<MatchPrinter> print) => Write(call, output =>
    {
        MatchPrinter printer = new(output, options);
        try
        {
            print(printer);
            printer.Finish();
        }
        catch (DataSelectException)
        {
            printer.Flush();
            throw;
        }
        finally
        {
            call.Warn(printer.Warnings);
        }
    });
}

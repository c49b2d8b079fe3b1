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

    public static void WriteText(Invocation call, params IEnumerable<string> pieces) => Write(call, stream =>
    {
        Plugins.TextOutput output = new(stream);
        foreach (string piece in pieces)
        {
            output.Write(piece);
        }

        output.Flush();
    });

    /// <summary>Writes one document, in colour if that is wanted, which needs all of its text first.</summary>
    public static void WriteDocument(Invocation call, Stream output, Func<Stream, IDataFormat> write)
    {
        using MemoryStream? whole = call.Settings.Print.Color ? new() : null;
        IDataFormat format = write(whole ?? output);
        output.Write(whole is null ? [] : Highlighting.Data(whole.ToArray(), format).Span);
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
            printer.Finish();
            throw;
        }
        finally
        {
            call.Warn(printer.Warnings);
        }
    });
}

using System.Diagnostics;
using DataSelect.Plugins;

namespace DataSelect.Cli;

/// <summary>Writes a result to standard output, or atomically to the file that <c>-o</c> names.</summary>
internal static class ResultWriter
{
    /// <summary>For a result that is no edit.</summary>
    public static void Write(Invocation call, Action<Stream> write) => Write(call, Destination.OfOutput(call), write);

    public static void Write(Invocation call, Destination destination, Action<Stream> write)
    {
        switch (destination.Kind)
        {
            case DestinationKind.StandardOutput:
                write(call.Terminal.Output);
                break;

            case DestinationKind.OutputFile:
                IReadOnlyList<DataWarning> warnings = DataFile.Replace(destination.Path!, write);
                call.Warn(warnings);
                break;

            default:
                throw new UnreachableException();
        }
    }

    public static void WriteText(Invocation call, params IEnumerable<string> pieces)
    {
        Write(call, stream =>
        {
            TextOutput output = new(stream);
            foreach (string piece in pieces)
            {
                output.Write(piece);
            }

            output.Flush();
        });
    }

    /// <summary>Writes one document, in colour if that is wanted.</summary>
    /// <remarks><paramref name="write"/> returns the format that it used.</remarks>
    public static void WriteDocument(Invocation call, Func<Stream, IDataFormat> write)
    {
        if (!call.Settings.Print.Color)
        {
            Write(call, output => write(output));
            return;
        }

        // Colouring needs all of the text first.
        using MemoryStream whole = new();
        IDataFormat format = write(whole);
        Write(call, output => output.Write(Highlighting.Data(whole.ToArray(), format).Span));
    }

    /// <summary>Prints values. Those before a failure still reach standard output, but never a file.</summary>
    public static void Print(Invocation call, Action<MatchPrinter> print)
    {
        Write(call, output =>
        {
            MatchPrinter printer = new(output, call.Settings.Print);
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
}

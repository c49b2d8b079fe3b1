using System.Reflection;
using System.Text.Unicode;

namespace DataSelect.Cli;

/// <summary>Picks the command, runs it, and turns every failure into a message and an exit status.</summary>
internal static class Application
{
    public static int Run(string[] args, Terminal terminal)
    {
        Invocation? call = null;
        try
        {
            RefuseBrokenText(args);
            Flags flags = new();
            SortedArguments sorted = new(args, flags);
            terminal.WantsColor = WantedColor(sorted, flags);
            if (sorted.Has(flags.Version))
            {
                terminal.Print($"dsel {Version()}\n");
                return ExitStatus.Done;
            }

            if (sorted.Has(flags.Help))
            {
                terminal.Print(Help(sorted.Command, flags));
                return ExitStatus.Done;
            }

            ICommand command = sorted.Command ?? CommandList.Default;
            call = new Invocation(command.Name, sorted.Bind(), sorted.Operands, flags, terminal);
            return Run(command, call);
        }
        catch (Exception error)
        {
            Report(error, terminal, isQuiet: call is { IsQuiet: true });
            return StatusAfter(error);
        }
    }

    private static int Run(ICommand command, Invocation call)
    {
        if (!call.IsQuiet)
        {
            call.Terminal.WatchProgress();
        }

        int status = call.WithEnoughStack(() => command.Run(call));
        call.Terminal.Output.Finish();
        return status;
    }

    private static void Report(Exception error, Terminal terminal, bool isQuiet)
    {
        switch (error)
        {
            case ClosedPipeException:
            case NotFoundException when isQuiet:
                break;

            case NoInputException:
                terminal.Print(HelpText.Short);
                break;

            case DataSelectException failure:
                terminal.Report(failure.Message, failure.Excerpt);
                break;

            default:
                terminal.Report(Explain(error), excerpt: null);
                break;
        }
    }

    private static int StatusAfter(Exception error) => error switch
    {
        ClosedPipeException => ExitStatus.Done,
        NotFoundException => ExitStatus.NotFound,
        _ => ExitStatus.Failed,
    };

    private static string Explain(Exception error)
    {
        if (error is UsageException or IOException)
        {
            return error.Message;
        }

        if (error.GetBaseException() is OutOfMemoryException)
        {
            return "out of memory; --each reads a stream in constant memory";
        }

        return $"internal error, nothing was written: {error.GetType().Name}: {error.Message}";
    }

    private static bool? WantedColor(SortedArguments sorted, Flags flags)
    {
        if (sorted.Has(flags.NoColor))
        {
            return false;
        }

        return sorted.Has(flags.Color) ? true : null;
    }

    private static string Version()
    {
        Assembly program = typeof(Application).Assembly;
        return program.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
    }

    private static string Help(ICommand? command, Flags flags) =>
        command is null ? HelpText.Overview(flags) : HelpText.For(command, flags);

    // The runtime has already put U+FFFD for bytes that are not UTF-8.
    // Only the system can tell them from that character itself.
    private static void RefuseBrokenText(string[] args)
    {
        const string CommandLine = "/proc/self/cmdline";
        bool isSuspect = Array.Exists(args, argument => argument.Contains('\uFFFD', StringComparison.Ordinal));
        if (!isSuspect || !OperatingSystem.IsLinux() || !File.Exists(CommandLine))
        {
            return;
        }

        if (!Utf8.IsValid(File.ReadAllBytes(CommandLine)))
        {
            throw new UsageException(
                "an argument is not UTF-8; convert it with iconv, or give the value with --value-file");
        }
    }
}

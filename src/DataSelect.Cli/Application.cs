using System.Reflection;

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
            terminal.WantsColor = sorted.Has(flags.NoColor) ? false : sorted.Has(flags.Color) ? true : null;
            if (sorted.Has(flags.Version))
            {
                return terminal.Print($"dsel {typeof(Application).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion}\n");
            }

            if (sorted.Has(flags.Help))
            {
                return terminal.Print(sorted.Command is null ? HelpText.Overview(flags) : HelpText.For(sorted.Command, flags));
            }

            ICommand command = sorted.Command ?? CommandList.Default;
            call = new Invocation(command.Name, sorted.Bind(), sorted.Operands, flags, terminal);
            if (!call.IsQuiet)
            {
                terminal.WatchProgress();
            }

            int status = call.WithEnoughStack(() => command.Run(call));
            terminal.Output.Finish();
            return status;
        }
        catch (ClosedPipeException)
        {
            return ExitStatus.Done;
        }
        catch (NoInputException)
        {
            return terminal.Print(HelpText.Short, ExitStatus.Failed);
        }
        catch (NotFoundException error)
        {
            return call?.IsQuiet == true ? ExitStatus.NotFound : terminal.Report(error.Message, error.Excerpt, ExitStatus.NotFound);
        }
        catch (DataSelectException error)
        {
            return terminal.Report(error.Message, error.Excerpt, ExitStatus.Failed);
        }
        catch (Exception error)
        {
            return terminal.Report(error switch
            {
                UsageException or IOException => error.Message,
                _ when error.GetBaseException() is OutOfMemoryException => "out of memory; --each reads a stream in constant memory",
                _ => $"internal error, nothing was written: {error.GetType().Name}: {error.Message}",
            }, null, ExitStatus.Failed);
        }
    }

    // The runtime has already put U+FFFD for such bytes, so only the system can tell them from that character itself.
    private static void RefuseBrokenText(string[] args)
    {
        const string CommandLine = "/proc/self/cmdline";
        if (Array.Exists(args, argument => argument.Contains('\uFFFD', StringComparison.Ordinal)) && OperatingSystem.IsLinux()
            && File.Exists(CommandLine) && !System.Text.Unicode.Utf8.IsValid(File.ReadAllBytes(CommandLine)))
        {
            throw new UsageException("an argument is not UTF-8; convert it with iconv, or give the value with --value-file");
        }
    }
}

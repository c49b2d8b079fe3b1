using DataSelect.Cli;

TightHeap.Prepare();

if (!OperatingSystem.IsWindows())
{
    StandardDescriptors.ReserveClosed();
    StandardDescriptors.IgnoreFileSizeSignal();
}

using Terminal terminal = Terminal.OfProcess(new Secrets(args));

// Without this the runtime would abort when memory runs out on another thread, or again while that is being reported.
AppDomain.CurrentDomain.UnhandledException += (_, failure) =>
{
    terminal.ReportFatal(failure.ExceptionObject is OutOfMemoryException);
    Environment.Exit(ExitStatus.Failed);
};

return Application.Run(args, terminal);

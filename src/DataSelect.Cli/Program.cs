using DataSelect.Cli;

TightHeap.Prepare();

if (!OperatingSystem.IsWindows())
{
    StandardDescriptors.ReserveClosed();
    StandardDescriptors.IgnoreFileSizeSignal();
}

using Terminal terminal = new(new Secrets(args));

// The runtime would abort. This is reached when memory runs out on another thread, or again while that is being reported.
AppDomain.CurrentDomain.UnhandledException += (_, failure) =>
{
    terminal.ReportFatal(failure.ExceptionObject is OutOfMemoryException);
    Environment.Exit(ExitStatus.Failed);
};

return Application.Run(args, terminal);

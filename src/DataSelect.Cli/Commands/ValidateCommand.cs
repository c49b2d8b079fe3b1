namespace DataSelect.Cli;

internal sealed class ValidateCommand : ICommand
{
    public const string Word = "validate";

    public string Name => Word;

    public string Summary => "Print pass or fail for each file";

    public string Usage => "dsel validate [--strict] FILE...";

    public string Examples => """
        dsel validate config/*.yaml
        dsel validate --strict package.json
        """;

    public List<Flag> FlagsTaken(Flags flags) =>
        [flags.IncludeError, flags.Each, flags.Color, flags.NoColor, .. flags.Reading];

    public int Run(Invocation call)
    {
        Input[] inputs = call.TakeInputs();

        // The options are read first, so that a wrong flag is not reported as the failure of a file.
        LoadOptions options = call.Settings.Load;

        int worstStatus = ExitStatus.Done;
        foreach (Input input in inputs)
        {
            int status = Validate(call, input, options);
            worstStatus = Math.Max(worstStatus, status);
        }

        return worstStatus;
    }

    private static int Validate(Invocation call, Input input, LoadOptions options)
    {
        try
        {
            ReadToEnd(call, input, options);
        }
        catch (DataSelectException error)
        {
            call.Terminal.Print($"fail {input.ShownName} {Terminal.Printable(ReasonOf(error))}\n");
            bool isUnreadable = error is DataFileException;
            return isUnreadable ? ExitStatus.Failed : ExitStatus.NotFound;
        }

        call.Terminal.Print($"pass {input.ShownName}\n");
        return ExitStatus.Done;
    }

    private static void ReadToEnd(Invocation call, Input input, LoadOptions options)
    {
        if (call.Has(call.Flags.Each))
        {
            input.Stream(reader => _ = reader.ReadRecords().LongCount());
        }
        else
        {
            input.Load(options);
        }
    }

    private static string ReasonOf(DataSelectException error)
    {
        string reason = error.Remark is null ? error.Reason : $"{error.Reason} ({error.Remark})";
        if (error.Location.Line <= 0)
        {
            return reason;
        }

        // The line of output names the file already.
        SourceLocation position = error.Location with { Name = null };
        return $"{position}: {reason}";
    }
}

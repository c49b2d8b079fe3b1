namespace DataSelect.Cli;

internal sealed class ValidateCommand : ICommand
{
    public string Name => "validate";

    public string Summary => "Print pass or fail for each file";

    public string Usage => "dsel validate [--strict] FILE...";

    public string Examples => """
        dsel validate config/*.yaml
        dsel validate --strict package.json
        """;

    public List<Flag> Options(Flags flags) => [flags.IncludeError, flags.Each, flags.Color, flags.NoColor, .. flags.Reading];

    public int Run(Invocation call) => call.TakeInputs().Max(input => Validate(input, call));

    private static int Validate(Input input, Invocation call)
    {
        LoadOptions options = call.Settings.Load;
        try
        {
            if (call.Has(call.Flags.Each))
            {
                input.Stream(stream => _ = stream.ReadRecords().LongCount());
            }
            else
            {
                input.Load(options);
            }

            return call.Terminal.Print($"pass {input.ShownName}\n");
        }
        catch (DataSelectException error)
        {
            string reason = error.Location.Line > 0 ? $"{error.Location with { Name = null }}: {error.Reason}" : error.Reason;
            return call.Terminal.Print($"fail {input.ShownName} {Terminal.Printable(reason)}\n", error is DataFileException ? ExitStatus.Failed : ExitStatus.NotFound);
        }
    }
}

using System.CommandLine;

namespace DataSelect.Cli;

internal sealed class SelectCommand : ICommand
{
    public string Name => "select";

    public string Summary => "Print the values that a selector matches; the word select is optional";

    public string Usage => "dsel [select] [SELECTOR] [FILE...]";

    public string Examples => """
        dsel .image.tag values.yaml
        dsel -m --plain '.users.(age>=18).name' users.json
        dsel --exists .Project.PropertyGroup.Version app.csproj
        dsel --each .message log.jsonl
        """;

    public Option[] Options(Flags flags) =>
    [
        flags.Selector, flags.Multiple, flags.Plain, flags.Null, flags.Exists, flags.Length, flags.Each, .. flags.Documents, .. flags.Writing, .. flags.Reading,
    ];

    public int Run(Invocation call)
    {
        Selection selection = new(call, call.Has(call.Flags.Selector) || call.Operands.Count > 0 ? call.TakeSelectors() : [Selector.Root]);
        Input[] inputs = call.TakeInputs();
        if (call.Has(call.Flags.Exists))
        {
            return selection.Exists(inputs) ? ExitStatus.Done : ExitStatus.NotFound;
        }

        Settings settings = call.Settings;
        Destination.Print(call, new PrintOptions { Format = settings.OutputFormat, Style = settings.Style, Plain = settings.IsPlain }, printer => selection.Print(inputs, printer));
        return ExitStatus.Done;
    }
}

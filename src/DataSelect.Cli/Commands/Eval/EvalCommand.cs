using System.Collections;

namespace DataSelect.Cli;

internal sealed class EvalCommand : ICommand
{
    // Enough for recursion a hundred thousand calls deep, and little enough to unwind quickly when it has no end.
    private const int StackBytes = 64 << 20;

    public string Name => "eval";

    public string Summary => "Run a jq expression on each document";

    public string Usage => "dsel eval EXPRESSION [FILE...]";

    public string Examples => """
        dsel eval '.services | map_values(.image)' compose.yaml
        dsel eval -i --arg tag v2 '.image.tag = $tag | .replicas += 1' values.yaml
        dsel eval --each -c 'select(.level == "error") | {time, message}' log.jsonl
        """;

    public List<Flag> Options(Flags flags) =>
        [flags.Arg, flags.ArgJson, flags.NullInput, flags.ExitStatus, flags.InPlace, flags.Create, flags.Each, .. flags.Printing, .. Editing.Options(flags)];

    public bool TakesText(int position) => position == 0;

    public int Run(Invocation call) => Invocation.OnStack(StackBytes + call.ExtraStackBytes, () =>
    {
        Flags flags = call.Flags;
        call.Refuse(flags.InPlace, flags.NullInput, flags.ExitStatus);
        call.Refuse(flags.DryRun, flags.NullInput, flags.ExitStatus);
        Limits limits = call.Settings.Load.Limits;
        JqExpression expression = JqExpression.Parse(call.Take("EXPRESSION"), limits);
        try
        {
            return call.Has(flags.InPlace) || call.Has(flags.DryRun) ? Edit(call, expression, OptionsOf(call)) : Print(call, expression, OptionsOf(call));
        }
        catch (HaltException halt)
        {
            call.Terminal.Log(halt.Output);
            return halt.Status;
        }
    });

    private static int Edit(Invocation call, JqExpression expression, EvaluationOptions options) => call.Has(call.Flags.Each)
        ? Editing.EditRecords(call, call.TakeInputs(), record => expression.Update(record, options), () => { })
        : Editing.EditDocuments(call, call.TakeInputs(), document => document.Update(expression, options));

    private static int Print(Invocation call, JqExpression expression, EvaluationOptions options)
    {
        Node? last = null;
        Destination.Print(call, call.Settings.Print, printer =>
        {
            using IEnumerator<Origin> inputs = Read(call, printer.Flush).GetEnumerator();
            options = options with { NextInput = () => inputs.MoveNext() ? inputs.Current.Value : null };
            void Run(Origin origin) => expression.Run(origin.Value, result =>
            {
                last = result;
                origin.Print(printer, result);
                return true;
            }, options);

            if (call.Has(call.Flags.NullInput))
            {
                Run(new Origin(Node.Null, JsonFormat.Default, null));
                return;
            }

            while (inputs.MoveNext())
            {
                Run(inputs.Current);
            }
        });
        return call.Has(call.Flags.ExitStatus) && last is null or { Kind: NodeKind.Null } or ScalarNode { Kind: NodeKind.Boolean, CanonicalText: "false" } ? ExitStatus.NotFound : ExitStatus.Done;
    }

    // Lazy, so that --null-input leaves standard input alone unless the expression asks for it.
    private static IEnumerable<Origin> Read(Invocation call, Action beforeWaiting)
    {
        foreach (Input input in call.TakeInputs())
        {
            DataDocument? document = call.Has(call.Flags.Each) ? null : input.Load();
            foreach (Origin origin in document?.Documents.Select(root => new Origin(root, document.Format, document))
                ?? input.Records(beforeWaiting).Select(each => new Origin(each.Record, each.Format, null)))
            {
                yield return origin;
            }
        }
    }

    private static EvaluationOptions OptionsOf(Invocation call)
    {
        LoadOptions load = call.Settings.Load with { Format = null, DocumentIndex = null, MergeDocuments = false, CreateIfMissing = false };
        Node Json(string[] pair) => DataFile.Parse(pair[1], JsonFormat.Default, load with { Name = $"--argjson {pair[0]}", Strict = true }).Root;
        DataDocument Warned(DataDocument document)
        {
            call.Warn(document.Warnings);
            return document;
        }

        MapNode named = MapNode.Create(
        [
            .. call.Texts(call.Flags.Arg).Chunk(2).Select(pair => new KeyValuePair<string, Node>(pair[0], pair[1])),
            .. call.Texts(call.Flags.ArgJson).Chunk(2).Select(pair => new KeyValuePair<string, Node>(pair[0], Json(pair))),
        ]);
        return new EvaluationOptions
        {
            Variables = named.With("ARGS", MapNode.Empty.With("positional", ListNode.Empty).With("named", named)),
            Environment = MapNode.Create(Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
                .Select(entry => new KeyValuePair<string, Node>((string)entry.Key, (string?)entry.Value)).OrderBy(entry => entry.Key, StringComparer.Ordinal)),
            LoadFile = path => Warned(DataFile.Load(path, load)).Root,
            Formats = load.Formats,
            Limits = load.Limits,
            Log = call.Terminal.Log,
            Warn = warning => call.Warn([warning]),
        };
    }

    /// <summary>An input value, and what is needed to print its results.</summary>
    private readonly record struct Origin(Node Value, IDataFormat Format, DataDocument? Document)
    {
        public void Print(MatchPrinter printer, Node result)
        {
            if (Document is null)
            {
                printer.PrintResult(result, Format);
            }
            else
            {
                printer.PrintResult(result, Document);
            }
        }
    }
}

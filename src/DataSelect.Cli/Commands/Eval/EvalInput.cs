namespace DataSelect.Cli;

/// <summary>A value that an expression runs on, and what is needed to print its results.</summary>
/// <remarks>Under <c>--each</c> and <c>--null-input</c> there is no <see cref="Document"/>.</remarks>
internal readonly record struct EvalInput(Node Value, IDataFormat Format, DataDocument? Document = null)
{
    /// <summary>The input under <c>--null-input</c>.</summary>
    public static EvalInput Null => new(Node.Null, JsonFormat.Default);

    /// <summary>Each document of each input, or under <c>--each</c> each record.</summary>
    /// <remarks>It is lazy, so <c>--null-input</c> leaves standard input alone unless the expression asks.</remarks>
    public static IEnumerable<EvalInput> ReadAll(Invocation call, Action beforeWaiting)
    {
        foreach (Input input in call.TakeInputs())
        {
            if (call.Has(call.Flags.Each))
            {
                foreach ((Node record, IDataFormat format) in input.Records(beforeWaiting))
                {
                    yield return new EvalInput(record, format);
                }
            }
            else
            {
                DataDocument document = input.Load();
                foreach (Node root in document.Documents)
                {
                    yield return new EvalInput(root, document.Format, document);
                }
            }
        }
    }

    public void PrintResult(MatchPrinter printer, Node result)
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

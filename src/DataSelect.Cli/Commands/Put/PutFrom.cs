namespace DataSelect.Cli;

/// <summary>A <c>put</c> whose value comes from the same document: <c>--move-from</c> and <c>--copy-from</c>.</summary>
internal static class PutFrom
{
    public static void Run(Invocation call, Selector target, PutOptions options)
    {
        Flags flags = call.Flags;
        bool moves = call.Has(flags.MoveFrom);
        Flag origin = moves ? flags.MoveFrom : flags.CopyFrom;
        call.RefuseTogether(flags.MoveFrom, flags.CopyFrom);
        call.RefuseTogether(origin, flags.PutValue, flags.ValueFile, flags.Type, flags.DocumentFormat, flags.Create);

        Selector source = call.SelectorOf(origin)!;
        RefuseValue(call, origin);
        Input[] inputs = call.TakeInputs();

        Node Bring(Node root) => moves ? source.Move(root, target, options) : source.Copy(root, target, options);

        if (!call.Has(flags.Each))
        {
            DocumentEdit.Run(call, inputs, InPlace.ByDefault, document => document.Root = Bring(document.Root));
            return;
        }

        Node? TryBring(Node record) => source.Select(record, options.Scope).Any() ? Bring(record) : null;

        MatchingRecordEdit edit = new(TryBring, notFound: record => source.NotFound(record, options.Scope));
        edit.Run(call, inputs);
    }

    // A value would be taken for a file, and be reported as a missing one.
    private static void RefuseValue(Invocation call, Flag origin)
    {
        if (call.Operands is not [string first, ..] || first == Input.StandardInputName)
        {
            return;
        }

        bool isAddress = first.Contains("://", StringComparison.Ordinal);
        if (!isAddress && !Path.Exists(first))
        {
            throw new UsageException($"there is no file {first}, and put takes no TYPE or VALUE with {origin.Name}");
        }
    }
}

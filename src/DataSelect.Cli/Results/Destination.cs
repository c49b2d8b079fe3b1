namespace DataSelect.Cli;

/// <summary>Where a command's result goes. It is decided here only, for documents and for streams alike.</summary>
/// <remarks>Only an output file has a <see cref="Path"/>.</remarks>
internal sealed record Destination(DestinationKind Kind, string? Path = null)
{
    /// <summary>For a result that is no edit, such as selected values or a converted document.</summary>
    public static Destination OfOutput(Invocation call)
    {
        if (call.Settings.OutputFile is { } path)
        {
            return new Destination(DestinationKind.OutputFile, path);
        }

        return new Destination(DestinationKind.StandardOutput);
    }

    /// <summary>For the edited form of the inputs.</summary>
    /// <exception cref="UsageException">The inputs and the flags leave no sensible place.</exception>
    public static Destination OfEdit(Invocation call, Input[] inputs, InPlace inPlace)
    {
        Settings settings = call.Settings;
        bool isDryRun = call.Has(call.Flags.DryRun);
        bool wantsInPlace = inPlace == InPlace.ByDefault || call.Has(call.Flags.InPlace);

        if (wantsInPlace && !isDryRun && !call.Has(call.Flags.Out))
        {
            RefuseInputsThatCannotBeReplaced(inputs);
        }

        RefuseOutputThatCannotHoldEdit(inputs, settings);

        if (isDryRun)
        {
            return new Destination(DestinationKind.Diff);
        }

        if (wantsInPlace && Array.TrueForAll(inputs, input => StaysInPlace(input, settings)))
        {
            return new Destination(DestinationKind.InPlace);
        }

        return OfOutput(call);
    }

    private static bool StaysInPlace(Input input, Settings settings)
    {
        if (!input.IsFile || settings.WritesToStandardOutput)
        {
            return false;
        }

        // A -o that names the input is an edit in place too, unless it converts the file.
        if (settings.OutputFile is not null)
        {
            return settings.OutputFile == input.Name && settings.OutputFormat?.Name == input.KnownFormat?.Name;
        }

        if (settings.OutputFormat is null)
        {
            return true;
        }

        // Without -o, another format never overwrites the input.
        IDataFormat inputFormat = input.KnownFormat ?? input.Load().Format;
        return settings.OutputFormat.Name == inputFormat.Name;
    }

    // Standard input alone is fine, since its edited form is printed.
    private static void RefuseInputsThatCannotBeReplaced(Input[] inputs)
    {
        if (Array.Exists(inputs, input => input.IsAddress))
        {
            throw new UsageException("a web address is read only; -o names where the edited document goes");
        }

        bool hasFile = Array.Exists(inputs, input => input.IsFile);
        bool hasStandardInput = Array.Exists(inputs, input => !input.IsFile);
        if (hasFile && hasStandardInput)
        {
            throw new UsageException("files are edited in place and standard input is not, so they cannot be mixed");
        }
    }

    private static void RefuseOutputThatCannotHoldEdit(Input[] inputs, Settings settings)
    {
        if (settings.IsPlain)
        {
            throw new UsageException("an edited document cannot be written as plain");
        }

        if (inputs.Length > 1 && settings.OutputFile is not null)
        {
            throw new UsageException("-o FILE takes one input; without it, each file is edited in place");
        }
    }
}

namespace DataSelect.Formats;

/// <summary>Output to a device, a pipe or an open descriptor, which is written to as it comes and never replaced.</summary>
internal sealed class DirectOutput(FileTarget target, int descriptor, Descriptor? opened) : StagedFile(target)
{
    protected override Stream Content { get; } = new DescriptorStream(descriptor);

    /// <summary>Null for any other file.</summary>
    public static StagedFile? TryOpen(FileTarget target)
    {
        if (target.OwnDescriptor is int own)
        {
            return new DirectOutput(target, own, opened: null);
        }

        if (!target.NamesDescriptor && target.Inspect()?.Kind != FileKind.Special)
        {
            return null;
        }

        // The position of another process's descriptor is out of reach, so its file is added to.
        Descriptor opened = Descriptor.Open(target.Location, Posix.WriteOnly | (target.NamesDescriptor ? Posix.Append : 0));
        return new DirectOutput(target, opened.Number, opened);
    }

    public override void Commit()
    {
    }

    public override string? TryUndo() => null;

    public override void Dispose() => opened?.Dispose();

    protected override void Seal() => opened?.Close();
}

namespace DataSelect.Formats;

/// <summary>
/// Output to a device, a pipe or an open descriptor, which is written to as it comes and never replaced.
/// </summary>
internal sealed class DirectOutput(FileTarget target, int descriptor, Descriptor? opened) : StagedFile(target)
{
    protected override Stream Content { get; } = new DescriptorStream(descriptor);

    /// <summary>Null when the target is no device, pipe or descriptor.</summary>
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

        int flags = Posix.WriteOnly;
        if (target.NamesDescriptor)
        {
            // The position of another process's descriptor is out of reach, so its file is added to.
            flags |= Posix.Append;
        }

        Descriptor opened = Descriptor.Open(target.Location, flags);
        return new DirectOutput(target, opened.Number, opened);
    }

    public override void Commit()
    {
    }

    public override string? TryUndo() => null;

    public override void Dispose() => opened?.Dispose();

    protected override void Seal() => opened?.Close();
}

namespace DataSelect.Formats;

/// <summary>Writes over a file that no rename can replace, and keeps a copy of the old bytes to put back.</summary>
internal sealed class InPlaceWrite(FileTarget target) : StagedFile(target)
{
    private const int BufferBytes = 64 * 1024;

    private Spool? _new;
    private Spool? _old;
    private SignalDelay? _delay;
    private UnixFileMode _mode;
    private bool _isTouched;

    protected override Stream Content => (_new ??= new Spool()).Stream;

    public override void Commit() => Commit(Content);

    public void Commit(Stream content)
    {
        _delay = new SignalDelay();
        _mode = Target.Inspect()?.Mode ?? default;
        _old = new Spool();
        using (FileStream old = InputBytes.OpenFile(Target.Location))
        {
            old.CopyTo(_old.Stream);
        }

        _old.Flush();
        using Descriptor descriptor = Descriptor.Open(Target.Location, Posix.WriteOnly);
        using FileStream file = descriptor.OpenStream();
        Reserve(descriptor, content.Length);
        _isTouched = true;

        // What lies beyond the old end goes first. Where space cannot be reserved, a full disk then spares the old bytes.
        long overlap = Math.Min(file.Length, content.Length);
        CopyRange(content, file, overlap, content.Length);
        CopyRange(content, file, 0, overlap);
        file.SetLength(content.Length);
        if (!KeepMode(descriptor))
        {
            Warn("the file's mode could not be kept");
        }

        descriptor.Flush();
        descriptor.Close();
        Warn("no rename can replace this file, so it was written in place, which is not atomic");
    }

    public override string? TryUndo()
    {
        if (!_isTouched || TryRestore(_old!.Stream))
        {
            return null;
        }

        return FileErrors.NotRestored(Target.Name, _old.Keep());
    }

    public override void Dispose()
    {
        _new?.Dispose();
        _old?.Dispose();
        _delay?.Dispose();
    }

    protected override void Seal()
    {
    }

    private static void Reserve(Descriptor descriptor, long length)
    {
        const int KeepSize = 1;
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess || length == 0)
        {
            return;
        }

        if (Posix.Uninterrupted(() => Posix.Allocate(descriptor.Number, KeepSize, 0, (nint)length)) < 0 && !Errno.MeansUnsupported(Errno.Last))
        {
            throw Errno.ToException(Errno.Last);
        }
    }

    private static void CopyRange(Stream from, Stream to, long start, long end)
    {
        byte[] buffer = new byte[BufferBytes];
        from.Position = start;
        to.Position = start;
        for (long at = start; at < end; at += BufferBytes)
        {
            Span<byte> piece = buffer.AsSpan(0, (int)Math.Min(BufferBytes, end - at));
            from.ReadExactly(piece);
            to.Write(piece);
        }
    }

    // The kernel clears the set-ID bits of a file that is written to.
    private bool KeepMode(Descriptor descriptor) => Target.Inspect()?.Mode == _mode || Posix.ChangeMode(descriptor.Number, (int)_mode) == 0;

    private bool TryRestore(Stream old)
    {
        try
        {
            using Descriptor descriptor = Descriptor.Open(Target.Location, Posix.WriteOnly);
            using FileStream file = descriptor.OpenStream();
            file.SetLength(old.Length);
            CopyRange(old, file, 0, old.Length);
            KeepMode(descriptor);
            descriptor.Flush();
            descriptor.Close();
            return true;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            // The fault that stopped the write often stops this too, at bytes that were never changed.
            return Holds(old);
        }
    }

    private bool Holds(Stream expected)
    {
        try
        {
            using FileStream file = InputBytes.OpenFile(Target.Location);
            expected.Position = 0;
            byte[] buffer = new byte[BufferBytes];
            for (int count = expected.Read(buffer); count > 0; count = expected.Read(buffer))
            {
                if (!FileContent.Continues(file, buffer.AsSpan(0, count)))
                {
                    return false;
                }
            }

            return file.Length == expected.Length;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return false;
        }
    }
}

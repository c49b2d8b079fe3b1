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

    protected override Stream Content
    {
        get
        {
            _new ??= new Spool();
            return _new.Stream;
        }
    }

    public override void Commit() => Commit(Content);

    public void Commit(Stream content)
    {
        _delay = new SignalDelay();
        _mode = Target.Inspect()?.Mode ?? default;
        CopyOldContent();

        using Descriptor descriptor = Descriptor.Open(Target.Location, Posix.WriteOnly);
        using FileStream file = descriptor.OpenStream();
        Reserve(descriptor, content.Length);
        _isTouched = true;
        Overwrite(file, content);
        if (!TryKeepMode(descriptor))
        {
            Warn("the file's mode could not be kept");
        }

        descriptor.SyncToDisk();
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
        const int KeepSize = 1; // FALLOC_FL_KEEP_SIZE
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess || length == 0)
        {
            return;
        }

        int result = Posix.Uninterrupted(() => Posix.Allocate(descriptor.Number, KeepSize, offset: 0, (nint)length));
        Errno.CheckUnlessUnsupported(result);
    }

    // What lies beyond the old end goes first. Where space cannot be reserved, a full disk then spares the old bytes.
    private static void Overwrite(FileStream file, Stream content)
    {
        long overlap = Math.Min(file.Length, content.Length);
        CopyRange(content, file, start: overlap, end: content.Length);
        CopyRange(content, file, start: 0, end: overlap);
        file.SetLength(content.Length);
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

    private void CopyOldContent()
    {
        _old = new Spool();
        using (FileStream file = FileOpener.OpenPath(Target.Location))
        {
            file.CopyTo(_old.Stream);
        }

        _old.Flush();
    }

    // The kernel clears the set-ID bits of a file that is written to.
    private bool TryKeepMode(Descriptor descriptor)
    {
        if (Target.Inspect()?.Mode == _mode)
        {
            return true;
        }

        return Posix.ChangeMode(descriptor.Number, (int)_mode) == 0;
    }

    private bool TryRestore(Stream old)
    {
        try
        {
            using Descriptor descriptor = Descriptor.Open(Target.Location, Posix.WriteOnly);
            using FileStream file = descriptor.OpenStream();
            file.SetLength(old.Length);
            CopyRange(old, file, start: 0, end: old.Length);
            _ = TryKeepMode(descriptor);
            descriptor.SyncToDisk();
            descriptor.Close();
            return true;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            // The fault that stopped the write often stops this too, at bytes that were never changed.
            return FileHolds(old);
        }
    }

    private bool FileHolds(Stream expected)
    {
        try
        {
            using FileStream file = FileOpener.OpenPath(Target.Location);
            expected.Position = 0;
            byte[] buffer = new byte[BufferBytes];
            while (true)
            {
                int count = expected.Read(buffer);
                if (count == 0)
                {
                    return file.Length == expected.Length;
                }

                if (!FileContent.ContinuesWith(file, buffer.AsSpan(0, count)))
                {
                    return false;
                }
            }
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return false;
        }
    }
}

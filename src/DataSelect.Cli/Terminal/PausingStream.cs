namespace DataSelect.Cli;

/// <summary>Gives notice before each read of a pipe, which may have to wait, so that the answers so far can be flushed.</summary>
internal sealed class PausingStream(Stream inner, Action? beforeReading) : OneWayStream
{
    public override bool CanRead => true;

    public override int Read(Span<byte> buffer)
    {
        beforeReading?.Invoke();
        return inner.Read(buffer);
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}

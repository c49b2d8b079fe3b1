namespace DataSelect;

/// <summary>A scalar that is to look otherwise than it is written.</summary>
internal sealed class DecoratedScalar(ScalarNode plain, Decor decor)
    : ScalarNode(plain.Kind, plain.Span, plain.Hints)
{
    public override string Text => plain.Text;

    public override ReadOnlySpan<byte> Utf8 => plain.Utf8;

    public override string? Tag => plain.Tag;

    internal override Node Origin => plain;

    internal override Decor Decor => decor;

    internal override Repetition? Repetition => plain.Repetition;
}

using DataSelect.Plugins;

namespace DataSelect;

/// <summary>The value that is shown for a key which is written several times.</summary>
internal sealed class RepeatedScalar(ScalarNode shown, Repetition repetition)
    : ScalarNode(shown.Kind, shown.Span, shown.Hints | NodeHints.Repeatable)
{
    public override string Text => shown.Text;

    public override ReadOnlySpan<byte> Utf8 => shown.Utf8;

    public override string? Tag => shown.Tag;

    internal override Repetition Repetition => repetition;
}

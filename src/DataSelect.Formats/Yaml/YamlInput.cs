namespace DataSelect.Formats;

/// <summary>What YamlDotNet is given to read.</summary>
internal sealed class YamlInput(ReadContext context)
{
    public TextReader CreateReader() => new SourceReader(context.Source);

    public string Restore(string value) => context is null ? "" : value;
}

namespace DataSelect.Formats;

/// <summary>The formats that come with the library.</summary>
internal static class BuiltInFormats
{
    // Formats that go by the extension come before those that go by the start of the name: ".env.json" is JSON.
    public static FormatRegistry Registry { get; } = new(
    [
        JsonFormat.Default,
        JsonLinesFormat.Default,
        YamlFormat.Default,
        TomlFormat.Default,
        XmlFormat.Default,
        CsvFormat.Default,
        CsvFormat.Tsv,
        IniFormat.Default,
        PropertiesFormat.Default,
        HclFormat.Default,
        LogfmtFormat.Default,
        HeadersFormat.Default,
        TextFormat.Default,
        new MarkdownFormat(dashed: YamlFormat.Default, plussed: TomlFormat.Default),
        EnvFormat.Default,
        ShellFormat.Default,
        ShellFormat.Bash,
    ]);
}

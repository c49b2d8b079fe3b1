namespace DataSelect.Formats;

/// <summary>
/// What each piece of evidence in a sample is worth, strongest first. The format with the highest answer gets the
/// input.
/// </summary>
/// <remarks>The answers stand together because each means something only beside the others.</remarks>
internal static class Confidence
{
    public const int HttpStatusLine = 95;

    public const int JsonContainer = 90;

    public const int XmlTag = 90;

    /// <summary>A first line such as <c>sep=;</c>, which spreadsheets write.</summary>
    public const int CsvSeparatorLine = 88;

    /// <summary>It reads as .env, and starts with <c>export</c> or an upper-case name.</summary>
    public const int TypicalEnv = 85;

    public const int TomlWithAssignments = 80;

    public const int HclBlock = 78;

    public const int LogfmtPairs = 75;

    /// <summary>Broken JSON should be reported as that, not read as something that it happens to resemble.</summary>
    public const int BrokenJsonObject = 75;

    public const int LogFileName = 72;

    /// <summary>A document marker, a list item or a key with a colon.</summary>
    public const int YamlBlock = 70;

    /// <summary>It reads as .env, but TOML has the better claim if it reads as that too.</summary>
    public const int LowerCaseEnv = 65;

    /// <summary>A section, and a line that TOML forbids.</summary>
    public const int IniSection = 62;

    public const int JsonScalar = 60;

    /// <summary>Several rows, all of one width.</summary>
    public const int EvenCsvRows = 58;

    public const int YamlFlow = 55;

    /// <summary>A lone <c>[word]</c> is more likely a YAML list than an empty table.</summary>
    public const int TomlHeadersOnly = 50;

    public const int BrokenJsonArray = 45;

    public const int TextFileName = 44;

    /// <summary>One row, or rows of which only most have one width.</summary>
    public const int UnevenCsvRows = 40;

    public const int DottedProperties = 35;

    public const int BrokenToml = 30;

    /// <summary>Nearly any text is a YAML scalar, so YAML takes what nothing else claims.</summary>
    public const int AnyYaml = 10;

    public const int None = 0;
}

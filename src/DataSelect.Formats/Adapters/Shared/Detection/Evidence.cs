using static DataSelect.Formats.Signs;

namespace DataSelect.Formats;

/// <summary>
/// All that tells one built-in format from another where the file's name does not. A format's answer is its strongest
/// row that applies, and the format with the highest answer gets the input.
/// </summary>
internal static class Evidence
{
    private static readonly Row[] Table =
    [
        // How strongly, for which format, what is seen.
        new(95, "headers", Opening),
        new(90, "json", Opening | Reads),
        new(90, "xml", Opening),
        new(90, "markdown", Opening),
        new(89, "yaml", IniName | Opening | IndentedBlocks | Reads),
        new(88, "ini", DialectName),
        new(88, "ini", IniName),

        // The first line sep=; that spreadsheets write.
        new(87, "csv", Opening),
        new(87, "tsv", Opening),
        new(85, "env", Reads | Variables, Unless: Sections),
        new(85, "env", Reads | Script),

        // Numbers and booleans look the same in INI, so TOML yields where the name or the comments point there.
        new(80, "toml", Reads | QuotedValues),
        new(80, "toml", Reads | TableArrays),
        new(80, "toml", Reads | Assignments, Unless: SettingsName | BareDefaults),
        new(78, "hcl", Blocks),
        new(75, "logfmt", Reads),

        // Broken JSON should be reported as that, not read as something that it happens to resemble.
        new(75, "json", BrokenMap),

        // The commas and colons of a log's timestamps must not make it CSV or YAML.
        new(72, "text", LogName),
        new(70, "yaml", Opening),

        // A .conf file is INI unless it shows something else, which may be TOML with a mistake in it.
        new(69, "env", SettingsName | Reads | QuotedValues, Unless: Sections),
        new(68, "toml", SettingsName | Opening | QuotedValues, Unless: BareValues),
        new(68, "toml", SettingsName | Opening | TableArrays),
        new(67, "ini", SettingsName | Reads | Assignments, Unless: MostlyStatements),
        new(67, "ini", SettingsName | Reads | Sections, Unless: MostlyStatements),
        new(67, "ini", SettingsName | OnlyComments, Unless: Statements),
        new(67, "ini", SettingsName | Blank),
        new(65, "env", Reads | Assignments, Unless: Sections),
        new(62, "ini", Reads | Sections | BareValues, Unless: NestedData | ForgottenQuotes),
        new(62, "ini", Reads | Sections | BareDefaults),

        // Quoted cells between tabs are also JSON strings in a row.
        new(61, "tsv", EvenRows),
        new(60, "json", Reads),
        new(58, "csv", EvenRows),

        // A lone [word] is more likely a YAML list than an empty table.
        new(55, "yaml", Reads),
        new(50, "toml", Reads),
        new(45, "json", BrokenList),

        // Spreadsheets and programs save their data as .txt too.
        new(44, "text", TextName),

        // Numbers alone, under a key or a section that repeats.
        new(42, "ini", Reads | Sections | Assignments, Unless: QuotedValues | TableArrays | NestedData),
        new(41, "ini", Reads | Assignments | BareValues, Unless: DottedKeys | QuotedValues | NestedData | Statements),
        new(40, "csv", Rows),
        new(40, "tsv", Rows),
        new(35, "properties", Opening | BareValues),
        new(33, "ini", Reads | Assignments | BareDefaults, Unless: Statements),
        new(30, "toml", Opening),

        // Nearly any text is a YAML scalar, so YAML takes what nothing else claims.
        new(10, "yaml", None),
    ];

    // The first row that applies to the winner counts. Reading goes by the winner whatever the doubt.
    private static readonly DoubtRow[] Doubts =
    [
        // The winner, the doubt, what is seen.
        new("yaml", Doubt.Foreign, Statements, Unless: Colons),
        new("yaml", Doubt.Foreign, Assignments, Unless: Colons | OnlyComments),
        new("yaml", Doubt.Foreign, MostlyStatements),
        new("ini", Doubt.Foreign, Statements, Unless: Sections),
        new("ini", Doubt.Foreign, MostlyStatements, Unless: Assignments),
        new("properties", Doubt.Foreign, Statements),

        .. ForEach(["yaml", "toml", "ini", "properties", "hcl", "logfmt", "csv", "tsv"], Doubt.Foreign, Script),
        .. ForEach(["yaml", "toml", "ini", "properties", "env", "logfmt", "csv", "tsv"], Doubt.Foreign, ForeignName),

        // TOML's habit is key = "value". Without the quotes or the blanks, another format fits as well.
        new("toml", Doubt.None, TableArrays),
        new("toml", Doubt.None, NestedData),
        new("toml", Doubt.None, QuotedValues, Unless: Tight),
        new("toml", Doubt.Or("ini"), Sections),
        new("toml", Doubt.Or("properties"), DottedKeys),
        new("toml", Doubt.Or("env"), Tight),
        new("toml", Doubt.Or("ini"), None),
        new("env", Doubt.Or("ini"), None, Unless: Variables | Script | QuotedValues),
        new("yaml", Doubt.Or("ini"), OnlyComments),
    ];

    /// <summary>How strongly the signs speak for a format, as <see cref="IDataFormat.Recognize"/> answers.</summary>
    public static int For(string format, Signs seen)
    {
        Row? strongest = Array.Find(Table, row => row.Format == format && Applies(row.Seen, row.Unless, seen));
        return strongest?.Strength ?? 0;
    }

    /// <summary>Why an edit of a named file should not rely on the format that won.</summary>
    public static Doubt About(string winner, Signs seen)
    {
        DoubtRow? first = Array.Find(Doubts, row => row.Winner == winner && Applies(row.Seen, row.Unless, seen));
        return first?.Doubt ?? Doubt.None;
    }

    /// <summary>The signs in a sample's name and lines, which are the same for every format.</summary>
    public static Signs In(SourceText sample) => NameSigns.Of(sample) | LineSurvey.Of(sample);

    private static bool Applies(Signs needed, Signs excluded, Signs seen) =>
        (seen & needed) == needed && (seen & excluded) == None;

    private static DoubtRow[] ForEach(string[] winners, Doubt doubt, Signs seen) =>
        Array.ConvertAll(winners, winner => new DoubtRow(winner, doubt, seen));

    private sealed record Row(int Strength, string Format, Signs Seen, Signs Unless = None);

    private sealed record DoubtRow(string Winner, Doubt Doubt, Signs Seen, Signs Unless = None);
}

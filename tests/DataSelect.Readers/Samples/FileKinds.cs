namespace DataSelect.Readers;

/// <summary>Every kind of file that is judged.</summary>
internal static class FileKinds
{
    public static IReadOnlyList<FileKind> All { get; } =
    [
        new("git", ".gitconfig", RealReaders.Git)
        {
            Entry = (key, value) => $"\t{key} = {value}\n",
            KnownDifference = KnownDifferences.Git(),
        },
        new("php", "php.ini", RealReaders.Php)
        {
            Endings = [" # note", " ; note"],
            Computes = true,
            KnownDifference = KnownDifferences.Php(),
        },
        new("mysql", "my.cnf", RealReaders.MySql) { KnownDifference = KnownDifferences.MySql() },
        new("systemd", "web.service", SystemdReader.Reader)
        {
            Section = "Service",
            Header = "[Service]\n",
            Entry = Assignment,
            Keys = SystemdReader.Keys,
            KnownDifference = KnownDifferences.Systemd(),
        },
        new("python", "setup.cfg", RealReaders.Python("configparser")) { KnownDifference = KnownDifferences.Python() },
        new("npm", ".npmrc", RealReaders.Node("ini", "npm's ini"))
        {
            KnownDifference = KnownDifferences.Npm(),
            Section = null,
            Header = "",
            Entry = Assignment,
        },
        new("env", ".env", RealReaders.Sh, RealReaders.Node("dotenv", "Node's dotenv"), RealReaders.PythonDotenv)
        {
            Section = null,
            Header = "",

            // Later quotes show whether a value's own closing quote was found.
            Footer = "# 5'\n# 5\"\n",
            OldValues = ["old", "\"old\"", "'old'", "old # note"],
            HasReferences = true,
            Entry = Assignment,
        },
        new("properties", "app.properties", RealReaders.Java)
        {
            Section = null,
            Header = "",
            Entry = Assignment,
            SpellKey = Spellings.InProperties,
            SpellValue = Spellings.InProperties,
        },
        new("toml", "app.toml", RealReaders.Python("tomllib"))
        {
            Quote = "\"",
            OldValues = ["1", "\"old\"", "'old'", "\"\"\"old\"\"\"", "'''\nold'''"],
            Computes = true,
        },
        new("yaml", "app.yaml", RealReaders.Python("yaml"))
        {
            Header = "main:\n",
            Entry = (key, value) => $"  {key}: {value}\n",
            OldValues = ["old", "\"old\"", "'old'", "|\n    old", ">-\n    old"],
            Computes = true,
        },
        new("xml", "app.xml", RealReaders.Python("expat"))
        {
            Header = "<main>\n",
            Footer = "</main>\n",
            Entry = (key, value) => $"  <{key}>{value}</{key}>\n",
            OldValues = ["old", "", "<![CDATA[old]]>"],
            Endings = ["<!-- note -->", "\n  more"],
            SpellValue = Spellings.InXml,
            HasBlankLayout = true,
        },
        new("xml-attributes", "app.xml", RealReaders.Python("expat"))
        {
            Header = "<main",
            Footer = "/>\n",
            Entry = (key, value) => $" {key}={value}",
            Keys = ("-before", "-key", "-after"),
            KeyPrefix = "-",
            Quote = "\"",
            OldValues = ["\"old\"", "'old'"],
            Endings = ["\n"],
            SpellValue = text => Spellings.InXml(text).Select(spelling => $"\"{spelling}\""),
        },
    ];

    private static string Assignment(string key, string value) => $"{key}={value}\n";
}

namespace DataSelect.Formats;

/// <summary>The rules of each dialect. The tests in <c>.ci/readers</c> hold them to the real programs.</summary>
internal static class IniRuleTable
{
    public static IniRules For(IniDialect dialect) => dialect switch
    {
        IniDialect.Systemd => Systemd(),
        IniDialect.Git => Git(),
        IniDialect.Python => Python(),
        IniDialect.Php => Php(),
        IniDialect.MySql => MySql(),
        IniDialect.Npm => Npm(),
        IniDialect.Desktop => Desktop(),
        IniDialect.EditorConfig => EditorConfig(),
        _ => new IniRules(),
    };

    private static IniRules Systemd() => new()
    {
        Reader = "systemd",
        Values = new SystemdValues(),
        Separators = "=",
        UsualSeparator = "=",
        TrailingComments = [],
        NeedsSection = true,
        AddsUp = _ => true,
        StandsApart = IniNames.IsSystemdListSection,
        IsOrderedKey = IniNames.IsOrderedInSystemd,
        SectionFault = IniNames.SystemdSectionFault,
    };

    private static IniRules Git() => new()
    {
        Reader = "git",
        Values = new GitValues(),
        Separators = "=",
        CommentMayFollowBareKey = false,
        EntryMayFollowHeader = true,
        NeedsSection = true,
        AddsUp = _ => true,
        KeyComparer = StringComparer.OrdinalIgnoreCase,
        SectionComparer = new NameComparer(IniNames.FoldGitSection),
        IsOrderedSection = IniNames.IsGitInclude,
        BareKeyIsTrue = true,
        KeyFault = IniNames.GitKeyFault,
        SectionFault = IniNames.GitSectionFault,
    };

    private static IniRules Python() => new()
    {
        Reader = "Python's configparser",
        Values = new PythonValues(),
        Separators = "=:",
        TrailingComments = [],
        NeedsSection = true,
        AllowsRepeats = false,
        KeyComparer = StringComparer.OrdinalIgnoreCase,
        JoinList = items => string.Concat(items.Select(item => "\n" + item)),
        KeyFault = IniNames.PythonKeyFault,
    };

    private static IniRules Php() => new()
    {
        Reader = "PHP",
        Values = new PhpValues(),
        Separators = "=",
        TrailingComments = [";"],
        EntryMayFollowHeader = true,
        AddsUp = key => key is "extension" or "zend_extension" || IniNames.IsArrayItem(key),
        HasGlobalNames = true,
        KeyFault = IniNames.PhpKeyFault,
    };

    private static IniRules MySql() => new()
    {
        Reader = "MySQL",
        Values = new MySqlValues(),
        Separators = "=",
        TrailingComments = ["#"],
        HasDirectives = true,
        NeedsSection = true,
        AddsUp = IniNames.IsMySqlListOption,
        KeyComparer = new NameComparer(IniNames.FoldMySqlOption),
        IsOrderedSection = name => name.StartsWith('!'),
        WritesNullAlone = true,
        SectionFault = IniNames.MySqlSectionFault,
    };

    private static IniRules Npm() => new()
    {
        Reader = "npm",
        Values = new NpmValues(),
        Separators = "=",
        UsualSeparator = "=",
        CommentMayFollowQuotes = false,
        AddsUp = IniNames.IsArrayItem,
    };

    private static IniRules Desktop() => new()
    {
        Reader = "a desktop entry",
        Values = new DesktopValues(),
        Separators = "=",
        UsualSeparator = "=",
        TrailingComments = [],
        NeedsSection = true,
        AllowsRepeats = false,
        JoinList = items => string.Concat(items.Select(DesktopValues.AsListItem)),
        SectionFault = IniNames.DesktopSectionFault,
    };

    private static IniRules EditorConfig() => new()
    {
        Reader = "EditorConfig",
        Values = new VerbatimValues(),
        Separators = "=:",
        TrailingComments = [],

        // A section between two of the same name may override the first, so merging them would change the outcome.
        StandsApart = _ => true,
        IsOrderedSection = _ => true,
        KeyComparer = StringComparer.OrdinalIgnoreCase,
    };

    /// <summary>Takes names for the same when they are equal once folded.</summary>
    private sealed class NameComparer(Func<string, string> fold) : IEqualityComparer<string>
    {
        public bool Equals(string? x, string? y) => fold(x ?? "") == fold(y ?? "");

        public int GetHashCode(string obj) => fold(obj).GetHashCode(StringComparison.Ordinal);
    }
}

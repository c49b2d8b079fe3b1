using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>What the readers of the dialects make of the names of keys and sections.</summary>
internal static partial class IniNames
{
    private const string GitAdvice = """a subsection is one key, as in '."remote \"origin\"".url'""";

    /// <summary>As in <c>hosts[] = a</c>, which appends to an array.</summary>
    public static bool IsArrayItem(string key) => key.EndsWith("[]", StringComparison.Ordinal);

    public static string? GitKeyFault(string key)
    {
        if (GitKey().IsMatch(key))
        {
            return null;
        }

        return $"a key starts with a letter, and has only letters, digits and -; {GitAdvice}";
    }

    public static string? GitSectionFault(string name)
    {
        if (GitSection().IsMatch(name))
        {
            return null;
        }

        return $"a section has only letters, digits, - and .; {GitAdvice}";
    }

    /// <summary>
    /// A section is the same in any letter case, but its subsection is not. Both <c>remote "origin"</c> and
    /// <c>remote.origin</c> name one.
    /// </summary>
    public static string FoldGitSection(string name)
    {
        int end = name.AsSpan().IndexOfAny('"', '.');
        if (end < 0)
        {
            return name.ToUpperInvariant();
        }

        string subsection = name[(end + 1)..];
        if (name[end] == '"' && subsection.EndsWith('"'))
        {
            subsection = subsection[..^1];
        }

        return $"{name[..end].TrimEnd().ToUpperInvariant()}.{subsection}";
    }

    public static bool IsGitInclude(string section) =>
        section.StartsWith("include", StringComparison.OrdinalIgnoreCase);

    /// <summary>An empty condition clears those of every kind, and sockets are passed on in their order.</summary>
    public static bool IsOrderedInSystemd(string key) =>
        key.StartsWith("Condition", StringComparison.Ordinal)
        || key.StartsWith("Assert", StringComparison.Ordinal)
        || key.StartsWith("Listen", StringComparison.Ordinal);

    public static string? PythonKeyFault(string key) =>
        PythonValues.HasBlankAtEnd(key) ? "it drops the blanks at the ends of a key" : null;

    public static string? PhpKeyFault(string key)
    {
        if (PhpValues.IsKeyword(key))
        {
            return "the word is reserved";
        }

        return PhpKey().IsMatch(key) ? null : "a key cannot hold a tab or any of =;&|^$~(){}![\"";
    }

    public static string FoldMySqlOption(string key) => key.Replace('-', '_');

    /// <summary>The options that the server takes once for each database, table, plug-in or instrument.</summary>
    public static bool IsMySqlListOption(string key)
    {
        string option = FoldMySqlOption(key);
        return option is "binlog_do_db" or "binlog_ignore_db" or "ignore_db_dir" or "ignore_db_dirs"
            or "plugin_load_add" or "performance_schema_instrument"
            or "replicate_do_db" or "replicate_ignore_db" or "replicate_do_table" or "replicate_ignore_table"
            or "replicate_wild_do_table" or "replicate_wild_ignore_table" or "replicate_rewrite_db";
    }

    public static string? MySqlSectionFault(string name) =>
        name.Contains(']', StringComparison.Ordinal) ? "the name of a group ends at the first ]" : null;

    public static string? DesktopSectionFault(string name)
    {
        bool isAllowed = !name.AsSpan().ContainsAny('[', ']') && !name.Any(char.IsControl);
        return isAllowed ? null : "the name of a group has no brackets and no control characters";
    }

    public static string? SystemdSectionFault(string name)
    {
        bool isAllowed = !name.AsSpan().ContainsAny('"', '\'', '\\') && !name.Any(char.IsControl);
        return isAllowed ? null : "the name of a section has no quotes, backslashes or control characters";
    }

    /// <summary>The sections of networkd's files that stand once for each address, route, peer and so on.</summary>
    public static bool IsSystemdListSection(string name) => name
        is "Address" or "Neighbor" or "IPv6AddressLabel" or "RoutingPolicyRule" or "NextHop" or "Route" or "SR-IOV"
        or "DHCPServerStaticLease" or "IPv6Prefix" or "IPv6RoutePrefix" or "IPv6PREF64Prefix"
        or "BridgeFDB" or "BridgeMDB" or "BridgeVLAN" or "WireGuardPeer" or "L2TPSession"
        or "MACsecReceiveChannel" or "MACsecTransmitAssociation" or "MACsecReceiveAssociation"
        or "HierarchyTokenBucketClass" or "DeficitRoundRobinSchedulerClass" or "QuickFairQueueingClass";

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9-]*\z")]
    private static partial Regex GitKey();

    // A name, and perhaps a subsection in quotes, in which a backslash escapes.
    [GeneratedRegex(@"^[A-Za-z0-9.-]+(?:[ \t]+""(?:[^""\\]|\\.)*"")?\z")]
    private static partial Regex GitSection();

    // A name, and perhaps an offset in brackets.
    [GeneratedRegex(@"^[^\t=;&|^$~(){}!""\[]+(?:\[[^\]""';$]*\])?\z")]
    private static partial Regex PhpKey();
}

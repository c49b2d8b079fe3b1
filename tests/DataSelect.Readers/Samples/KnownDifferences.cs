using System.Text.RegularExpressions;

namespace DataSelect.Readers;

/// <summary>Spellings that DataSelect reads otherwise than the real reader does. docs/dialects.md lists them.</summary>
internal static partial class KnownDifferences
{
    /// <summary>A bare tab inside a value stays one. The git of Debian 12 makes a space of it.</summary>
    [GeneratedRegex(@"= [^\n]*\t")]
    public static partial Regex Git();

    /// <summary>A line that starts with <c>#</c> is a comment, though PHP takes it for a key.</summary>
    [GeneratedRegex(@"\n#")]
    public static partial Regex Php();

    /// <summary>A no-break space at the end of a bare value stays whole, where the reader cuts off a byte.</summary>
    [GeneratedRegex(@"\u00A0 *[#\n]")]
    public static partial Regex MySql();

    /// <summary>A line without an equals sign is a key alone, where systemd passes over it.</summary>
    [GeneratedRegex(@"\n *\\+\n")]
    public static partial Regex Systemd();

    /// <summary>A value that starts below its key is shown without the line break in front.</summary>
    [GeneratedRegex(@"key = \s*\n\s")]
    public static partial Regex Python();

    /// <summary>
    /// Single quotes around a number, or a single quote alone, are not read as JSON. A line that starts with a bracket
    /// is a header.
    /// </summary>
    [GeneratedRegex(@"='[-\d.e ]+'\s*\n|=\s*'\s*\n|\n\[")]
    public static partial Regex Npm();
}

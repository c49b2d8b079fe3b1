namespace DataSelect.Plugins;

/// <summary>How <see cref="JsonText"/> lays a value out. The default is compact.</summary>
public sealed record JsonStyle
{
    /// <summary>One line without spaces.</summary>
    public static JsonStyle Compact { get; } = new();

    /// <summary>One level of indentation, all spaces or all tabs, or null to write one line.</summary>
    public string? Indent { get; init; }

    /// <summary>What starts each new line: the line end, and any margin that all lines share.</summary>
    public string NewLine { get; init; } = "\n";

    /// <summary>What stands between a key and its value.</summary>
    public string Colon { get; init; } = ":";

    /// <summary>What stands between entries that share a line.</summary>
    public string Comma { get; init; } = ",";

    /// <summary>Whether <c>&lt;</c>, <c>&gt;</c>, <c>&amp;</c> and the Unicode line separators are escaped.</summary>
    public bool EscapeHtml { get; init; }

    /// <summary>
    /// Spells NaN and infinity, which JSON lacks. When null, they are a <see cref="ConversionException"/>.
    /// </summary>
    public Func<ScalarNode, string>? NonFinite { get; init; }

    /// <summary>Respells a written number that has an exponent.</summary>
    internal Func<string, string>? Exponential { get; init; }

    /// <summary>For text that is shown and never parsed.</summary>
    internal static JsonStyle Lenient { get; } = new() { NonFinite = number => number.CanonicalText };
}

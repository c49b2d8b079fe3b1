using System.Text.RegularExpressions;

namespace DataSelect.Selectors;

/// <summary>Reads numbers that are written with a decimal comma, and with points between their thousands.</summary>
internal static partial class CommaNumber
{
    /// <summary>The canonical number, or null for any other text. <c>1.234</c> is none, as it could mean two.</summary>
    public static string? Canonical(string text)
    {
        if (!Spelling().IsMatch(text))
        {
            return null;
        }

        string withPoint = text.Replace(".", "", StringComparison.Ordinal).Replace(',', '.');
        return NumberText.Canonical(withPoint);
    }

    [GeneratedRegex(
        """
        ^ [+-]? (
            [0-9]+ , [0-9]+ ( [eE] [+-]? [0-9]+ )?        # 12,50
          | [1-9][0-9]{0,2} ( \.[0-9]{3} )+ , [0-9]+      # 1.234,50
          | [1-9][0-9]{0,2} ( \.[0-9]{3} ){2,}            # 1.234.567
        ) \z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Spelling();
}

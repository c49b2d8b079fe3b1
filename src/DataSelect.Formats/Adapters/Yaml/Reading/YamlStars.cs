using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace DataSelect.Formats;

/// <summary>Works around YamlDotNet's scanner, which misses the colon in <c>a *b: 1</c> because the word before it starts with a star.</summary>
internal static partial class YamlStars
{
    /// <summary>Whether a word starts with a star and holds a colon, which few texts have.</summary>
    public static bool MayMislead(SourceText source)
    {
        for (int at = source.After(0, "*"u8); at < source.Length; at = source.After(at, "*"u8))
        {
            bool startsWord = at > 1 && source.IsBlank(at - 2);
            for (; startsWord && !source.IsBlank(at); at++)
            {
                if (source[at] == ':')
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The text with a stand-in for each such star that does not start an alias.</summary>
    /// <remarks>Only the scanner can tell: with all of them masked, it starts a plain scalar exactly where an alias stands.</remarks>
    public static string Mask(string text, char standIn)
    {
        string allMasked = StarBeforeColon().Replace(text, standIn.ToString());
        char[] masked = [.. allMasked];
        Scanner scanner = new(new StringReader(allMasked));
        int scanned = 0;
        try
        {
            while (scanner.MoveNext() && scanner.Current is not Error)
            {
                if (scanner.Current is Scalar scalar && scalar.Start.Index < text.Length)
                {
                    masked[scalar.Start.Index] = text[(int)scalar.Start.Index];
                }

                scanned = (int)Math.Clamp(scanner.Current!.End.Index, scanned, text.Length);
            }
        }
        catch (Exception error) when (YamlEvents.IsRefusal(error))
        {
            // The real reading reports it, with its place.
        }

        text.AsSpan(scanned).CopyTo(masked.AsSpan(scanned));
        return new string(masked);
    }

    [GeneratedRegex(@"\*(?<=[ \t\r\n]\*)(?=[^ \t\r\n]*:)")]
    private static partial Regex StarBeforeColon();
}

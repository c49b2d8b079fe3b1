using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace DataSelect.Formats;

/// <summary>Hides the stars that would mislead YamlDotNet's scanner.</summary>
/// <remarks>It misses the colon in <c>a *b: 1</c>, because the word before that starts with a star.</remarks>
internal static partial class YamlStars
{
    /// <summary>Whether a word starts with a star and holds a colon, which few texts have.</summary>
    public static bool MayMislead(SourceText source)
    {
        int offset = source.After(0, "*"u8);
        while (offset < source.Length)
        {
            int star = offset - 1;
            bool startsWord = star > 0 && source.IsBlank(star - 1);
            while (startsWord && !source.IsBlank(offset))
            {
                if (source[offset] == ':')
                {
                    return true;
                }

                offset++;
            }

            offset = source.After(offset, "*"u8);
        }

        return false;
    }

    /// <summary>The text with a stand-in for each such star that does not start an alias.</summary>
    /// <remarks>
    /// Only the scanner can tell: with all of them masked, it starts a plain scalar exactly where an alias stands.
    /// </remarks>
    public static string Mask(string text, char standIn)
    {
        string allMasked = StarBeforeColon().Replace(text, standIn.ToString());
        char[] masked = [.. allMasked];
        Scanner scanner = new(new StringReader(allMasked));
        int scannedEnd = 0;
        try
        {
            while (scanner.MoveNext() && scanner.Current is not Error)
            {
                Token token = scanner.Current!;
                if (token is Scalar && token.Start.Index < text.Length)
                {
                    int start = (int)token.Start.Index;
                    masked[start] = text[start];
                }

                scannedEnd = (int)Math.Clamp(token.End.Index, scannedEnd, text.Length);
            }
        }
        catch (Exception error) when (YamlEvents.IsRefusal(error))
        {
            // The real reading reports it, with its place.
        }

        // What the scanner did not reach stays as it is written.
        text.AsSpan(scannedEnd).CopyTo(masked.AsSpan(scannedEnd));
        return new string(masked);
    }

    [GeneratedRegex(@"\*(?<=[ \t\r\n]\*)(?=[^ \t\r\n]*:)")]
    private static partial Regex StarBeforeColon();
}

using System.Text;

namespace DataSelect.Formats;

/// <summary>
/// Finds encodings by name, legacy code pages included. Each throws on a character that it cannot encode.
/// </summary>
internal static class EncodingNames
{
    /// <summary>An encoding that throws on bytes that are not valid in it, or null for an unknown name.</summary>
    public static Encoding? FindStrict(string name) => Find(name, DecoderFallback.ExceptionFallback);

    /// <summary>An encoding that replaces bytes that are not valid in it, or null for an unknown name.</summary>
    public static Encoding? FindLenient(string name) => Find(name, DecoderFallback.ReplacementFallback);

    private static Encoding? Find(string name, DecoderFallback decoding)
    {
        string standardName = StandardName(name);
        EncoderFallback encoding = EncoderFallback.ExceptionFallback;
        try
        {
            // The provider is asked directly, because registering it would change the host program.
            return CodePagesEncodingProvider.Instance.GetEncoding(standardName, encoding, decoding)
                ?? Encoding.GetEncoding(standardName, encoding, decoding);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static string StandardName(string name) => name.ToUpperInvariant() switch
    {
        "UTF8" => "utf-8",
        "UTF16" => "utf-16",
        "CP1252" => "windows-1252",
        "LATIN-1" => "latin1",
        _ => name,
    };
}

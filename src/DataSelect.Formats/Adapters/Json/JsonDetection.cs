using System.Text.Json;

namespace DataSelect.Formats;

/// <summary>Recognizes JSON by its tokens, which a sample can give even when it stops in the middle.</summary>
internal static class JsonDetection
{
    // Fewer good tokens than these prove little: {a: 1} and [1, a] are YAML.
    private const int TokensOfBrokenObject = 2;
    private const int TokensOfBrokenArray = 3;

    public static int Recognize(SourceText sample)
    {
        char first = sample[JsonFormat.CommentStyle.SkipTrivia(sample, 0)];
        Utf8JsonReader reader = new(sample.Utf8, isFinalBlock: false, new JsonReaderState(JsonReader.Lenient));
        int tokens = 0;
        try
        {
            while (reader.Read())
            {
                tokens++;
            }
        }
        catch (JsonException)
        {
            return RecognizeBroken(first, tokens);
        }

        if (first is '{' or '[')
        {
            return Confidence.JsonContainer;
        }

        bool reachesLastByte = reader.BytesConsumed + 1 >= sample.Length;
        if (tokens > 0 && reachesLastByte)
        {
            return Confidence.JsonScalar;
        }

        return Confidence.None;
    }

    private static int RecognizeBroken(char first, int goodTokens)
    {
        if (first == '{' && goodTokens >= TokensOfBrokenObject)
        {
            return Confidence.BrokenJsonObject;
        }

        if (first == '[' && goodTokens >= TokensOfBrokenArray)
        {
            return Confidence.BrokenJsonArray;
        }

        return Confidence.None;
    }
}

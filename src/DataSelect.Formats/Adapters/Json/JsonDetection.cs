using System.Text.Json;

namespace DataSelect.Formats;

/// <summary>Recognizes JSON by its tokens, which a sample can give even when it stops in the middle.</summary>
internal static class JsonDetection
{
    // Fewer good tokens than these prove little: {a: 1} and [1, a] are YAML.
    private const int TokensOfBrokenObject = 2;
    private const int TokensOfBrokenArray = 3;

    public static int Recognize(SourceText sample) => Evidence.For("json", SignsIn(sample));

    private static Signs SignsIn(SourceText sample)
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
            return SignsOfBroken(first, tokens);
        }

        if (first is '{' or '[')
        {
            return Signs.Opening | Signs.Reads;
        }

        bool reachesLastByte = reader.BytesConsumed + 1 >= sample.Length;
        if (tokens > 0 && reachesLastByte)
        {
            return Signs.Reads;
        }

        return Signs.None;
    }

    private static Signs SignsOfBroken(char first, int goodTokens)
    {
        if (first == '{' && goodTokens >= TokensOfBrokenObject)
        {
            return Signs.BrokenMap;
        }

        if (first == '[' && goodTokens >= TokensOfBrokenArray)
        {
            return Signs.BrokenList;
        }

        return Signs.None;
    }
}

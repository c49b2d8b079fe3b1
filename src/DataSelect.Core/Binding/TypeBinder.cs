using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using DataSelect.Plugins;

namespace DataSelect.Binding;

/// <summary>
/// Binds nodes to the user's types through the metadata that System.Text.Json generates, so no reflection is needed.
/// </summary>
internal static class TypeBinder
{
    // The serializer's spelling of NaN and infinity is a string.
    private static readonly JsonStyle NamedFloats = new() { NonFinite = number => $"\"{number.CanonicalText}\"" };

    public static T Read<T>(Node node, JsonTypeInfo<T> type)
    {
        Node fitted = TypeFitting.Fit(node, type);
        TextOutput json = new();
        JsonText.Write(fitted, json, NamedFloats);
        try
        {
            return JsonSerializer.Deserialize(json.Pending.Span, type)!;
        }
        catch (JsonException error)
        {
            Node culprit = Find(fitted, error.Path) ?? node;
            string reason = $"{culprit.Describe()} at {error.Path} does not fit {typeof(T).Name}: {ReasonOf(error)}";
            throw new ConversionException(reason, culprit.Span.StartOnly);
        }
    }

    public static Node Write<T>(T value, JsonTypeInfo<T> type)
    {
        try
        {
            return JsonParser.Parse(JsonSerializer.SerializeToUtf8Bytes(value, type), Limits.Default);
        }
        catch (Exception error) when (error is JsonException or (ArgumentException and not ArgumentNullException))
        {
            throw new ConversionException($"this {typeof(T).Name} cannot be written: {error.Message}");
        }
    }

    // The serializer's message speaks of JSON, and ends with a place in text that the user has never seen.
    private static string ReasonOf(JsonException error)
    {
        string withoutPlace = error.Message.Split(" Path: ")[0];
        return withoutPlace
            .Replace("The JSON value could not be converted to", "it is no", StringComparison.Ordinal)
            .TrimEnd('.');
    }

    // The serializer does not escape the keys in its paths, so not every one is valid JSONPath: it's gives $['it's'].
    private static Node? Find(Node root, string? path)
    {
        try
        {
            return Selector.Parse(path ?? "$").Select(root).FirstOrDefault().Node;
        }
        catch (QuerySyntaxException)
        {
            return null;
        }
    }
}

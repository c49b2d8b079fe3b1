using System.Text.Json;
using System.Text.Json.Nodes;
using DataSelect.Plugins;

namespace DataSelect.Binding;

/// <summary>Converts to and from System.Text.Json's nodes by way of text, which keeps the digits of numbers.</summary>
internal static class JsonNodes
{
    public static JsonNode? From(Node node)
    {
        TextOutput json = new();
        JsonText.Write(node, json, JsonStyle.Compact);
        JsonDocumentOptions anyDepth = new() { MaxDepth = int.MaxValue };
        return JsonNode.Parse(json.Pending.Span, documentOptions: anyDepth);
    }

    public static Node ToNode(JsonNode json)
    {
        using MemoryStream text = new();
        try
        {
            using Utf8JsonWriter writer = new(text);
            json.WriteTo(writer);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            throw new ConversionException($"this JsonNode cannot be converted: {error.Message}");
        }

        return JsonParser.Parse(text.ToArray(), Limits.Default);
    }
}

using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using DataSelect.Plugins;

namespace DataSelect.Binding;

/// <summary>Binds nodes to the user's types through the metadata that System.Text.Json generates, so no reflection is needed.</summary>
internal static class TypeBinder
{
    private static readonly JsonStyle NamedFloats = new() { NonFinite = number => $"\"{number.CanonicalText}\"" };

    public static T Read<T>(Node node, JsonTypeInfo<T> type)
    {
        TextOutput json = new();
        Node fitted = Fit(node, type);
        JsonText.Write(fitted, json, NamedFloats);
        try
        {
            return JsonSerializer.Deserialize(json.Pending.Span, type)!;
        }
        catch (JsonException error)
        {
            Node culprit = Find(fitted, error.Path) ?? node;
            string reason = error.Message.Split(" Path: ")[0].Replace("The JSON value could not be converted to", "it is no", StringComparison.Ordinal).TrimEnd('.');
            throw new ConversionException($"{culprit.Describe()} at {error.Path} does not fit {typeof(T).Name}: {reason}", culprit.Span with { End = culprit.Span.Start });
        }
    }

    public static Node Write<T>(T value, JsonTypeInfo<T> type)
    {
        try
        {
            return JsonParser.Parse(JsonSerializer.SerializeToUtf8Bytes(value, type), Limits.Default);
        }
        catch (Exception error) when (error is JsonException or ArgumentException and not ArgumentNullException)
        {
            throw new ConversionException($"this {typeof(T).Name} cannot be written: {error.Message}");
        }
    }

    // The serializer does not escape the keys in its paths, so not every one is valid JSONPath.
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

    // Formats differ in what they can say: XML has no lists or numbers, and in YAML the version 1.10 needs no quotes.
    private static Node Fit(Node node, JsonTypeInfo type)
    {
        Limits.EnsureStack();
        Node FitTo(Node child, Type? wanted) => wanted is not null && type.Options.TryGetTypeInfo(wanted, out JsonTypeInfo? info) ? Fit(child, info) : child;
        StringComparison casing = type.Options.PropertyNameCaseInsensitive ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return (type.Kind, node) switch
        {
            (JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary, ScalarNode { IsElement: true } element) => Fit(Elements.AsMap(element), type),
            (JsonTypeInfoKind.Object, MapNode map) => map.ChangeValues((key, value) => FitTo(value, type.Properties.FirstOrDefault(property => property.Name.Equals(key, casing))?.PropertyType)),
            (JsonTypeInfoKind.Enumerable, not ListNode and { IsElement: true }) => new ListNode([FitTo(node, type.ElementType)], node.Span),
            (JsonTypeInfoKind.Enumerable or JsonTypeInfoKind.Dictionary, _) => Children.Change(node, child => FitTo(child, type.ElementType)),
            (JsonTypeInfoKind.None, _) when Elements.TextOf(node) is { Kind: not NodeKind.Null } scalar => FitScalar(scalar, type.Type) ?? node,
            _ => node,
        };
    }

    private static Node? FitScalar(ScalarNode scalar, Type type)
    {
        Type? underlying = Nullable.GetUnderlyingType(type);
        NodeKind? kind = (underlying ?? type).IsEnum ? null : Type.GetTypeCode(underlying ?? type) switch
        {
            TypeCode.String => NodeKind.String,
            TypeCode.Boolean => NodeKind.Boolean,
            >= TypeCode.SByte and <= TypeCode.Decimal => NodeKind.Number,
            _ => null,
        };
        return underlying is not null && scalar.Text.Length == 0 ? Node.Null
            : kind is { } wanted && (wanted == NodeKind.String || scalar.Kind == NodeKind.String) && ScalarNode.TryParse(wanted, scalar.Text, out ScalarNode? fitted)
                ? fitted.Annotate(scalar.Span, NodeHints.None, null)
            : null;
    }
}

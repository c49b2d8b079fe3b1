using System.Text.Json.Serialization.Metadata;
using DataSelect.Plugins;

namespace DataSelect.Binding;

/// <summary>Reshapes nodes into what the serializer expects for a type.</summary>
/// <remarks>
/// Formats differ in what they can say: XML has no lists or numbers, and in YAML the version 1.10 needs no quotes.
/// What cannot be made to fit is left as it is, for the serializer to report.
/// </remarks>
internal static class TypeFitting
{
    public static Node Fit(Node node, JsonTypeInfo type)
    {
        Limits.EnsureStack();

        bool wantsMap = type.Kind is JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary;
        if (wantsMap && node is ScalarNode { IsElement: true } element)
        {
            node = Elements.AsMap(element);
        }

        if (type.Kind == JsonTypeInfoKind.Enumerable && node is { IsRepeatable: true, Kind: not NodeKind.List })
        {
            node = Repetition.ListOf(node);
        }

        bool isSingleElement = node.IsElement && node is not ListNode;
        return type.Kind switch
        {
            JsonTypeInfoKind.Object when node is MapNode map => FitProperties(map, type),
            JsonTypeInfoKind.Enumerable when isSingleElement => FitAsListOfOne(node, type),
            JsonTypeInfoKind.Enumerable or JsonTypeInfoKind.Dictionary => FitChildren(node, type),
            JsonTypeInfoKind.None => FitScalar(node, type.Type),
            _ => node,
        };
    }

    private static MapNode FitProperties(MapNode map, JsonTypeInfo type) =>
        map.ChangeValues((key, value) => FitChild(value, PropertyType(type, key), type));

    private static ListNode FitAsListOfOne(Node element, JsonTypeInfo type) =>
        new([FitChild(element, type.ElementType, type)], element.Span);

    private static Node FitChildren(Node container, JsonTypeInfo type) =>
        Children.Change(container, child => FitChild(child, type.ElementType, type));

    private static Node FitChild(Node child, Type? wanted, JsonTypeInfo parent)
    {
        if (wanted is null || !parent.Options.TryGetTypeInfo(wanted, out JsonTypeInfo? type))
        {
            return child;
        }

        return Fit(child, type);
    }

    private static Type? PropertyType(JsonTypeInfo type, string key)
    {
        bool ignoreCase = type.Options.PropertyNameCaseInsensitive;
        StringComparison comparison = ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return type.Properties.FirstOrDefault(property => property.Name.Equals(key, comparison))?.PropertyType;
    }

    private static Node FitScalar(Node node, Type type)
    {
        if (Elements.TextOf(node) is not { Kind: not NodeKind.Null } scalar)
        {
            return node;
        }

        Type? underlying = Nullable.GetUnderlyingType(type);
        bool isNullable = underlying is not null;
        if (isNullable && scalar.Text.Length == 0)
        {
            return Node.Null;
        }

        if (KindFor(underlying ?? type) is not { } wanted)
        {
            return node;
        }

        // Any scalar fills a string, and a string fills what it spells. A number never becomes a boolean.
        bool mayConvert = wanted == NodeKind.String || scalar.Kind == NodeKind.String;
        if (mayConvert && ScalarNode.TryParse(wanted, scalar.Text, out ScalarNode? fitted))
        {
            return fitted.Annotate(scalar.Span, NodeHints.None, tag: null);
        }

        return node;
    }

    private static NodeKind? KindFor(Type type)
    {
        // An enum has the type code of an integer, but may be written by name.
        if (type.IsEnum)
        {
            return null;
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.String => NodeKind.String,
            TypeCode.Boolean => NodeKind.Boolean,
            >= TypeCode.SByte and <= TypeCode.Decimal => NodeKind.Number,
            _ => null,
        };
    }
}

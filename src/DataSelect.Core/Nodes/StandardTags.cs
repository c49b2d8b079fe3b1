namespace DataSelect;

/// <summary>The tags that only name the kind of a value.</summary>
internal static class StandardTags
{
    public const string String = "!!str";
    public const string Integer = "!!int";
    public const string Float = "!!float";
    public const string Boolean = "!!bool";
    public const string Null = "!!null";
    public const string List = "!!seq";
    public const string Map = "!!map";

    // To a format without dates, this one is a tag like any other.
    private const string Date = "!!timestamp";

    public static bool Contains(string tag) => tag is String or Integer or Float or Boolean or Null or List or Map;

    public static string Of(Node value) => value.Kind switch
    {
        NodeKind.Null => Null,
        NodeKind.Boolean => Boolean,
        NodeKind.Number when ((ScalarNode)value).IsInteger => Integer,
        NodeKind.Number => Float,
        NodeKind.String => String,
        NodeKind.Date => Date,
        NodeKind.List => List,
        _ => Map,
    };
}

namespace DataSelect.Formats;

/// <summary>Turns keys into strings. In YAML, any node can be a key.</summary>
internal sealed class YamlKeys(ReadContext context, YamlLayout layout)
{
    private Dictionary<Node, string>? _collectionTexts;

    /// <summary>Whether the key is a written scalar with nothing before it, so the editor can scan past it.</summary>
    public static bool IsOrdinary(Node key, int entryStart) =>
        key is ScalarNode { Hints: NodeHints.None } && key.Span.Start == entryStart && key.Span.End > entryStart;

    public string TextOf(Node key)
    {
        if (key is not ScalarNode scalar)
        {
            return TextOfCollection(layout.Followed.GetValueOrDefault(key, key));
        }

        bool isLeftOut = scalar.Kind == NodeKind.Null && scalar.Span.Start == scalar.Span.End;
        if (isLeftOut)
        {
            return "";
        }

        return scalar.Hints == NodeHints.Alias ? scalar.Text : context.Key(scalar.Utf8);
    }

    // A collection stands for the text that it is written with, which all its aliases share.
    private string TextOfCollection(Node collection)
    {
        _collectionTexts ??= [];
        if (!_collectionTexts.TryGetValue(collection, out string? text))
        {
            text = context.Source.Slice(collection.Span.Start, collection.Span.End);
            _collectionTexts[collection] = text;
        }

        return text;
    }
}

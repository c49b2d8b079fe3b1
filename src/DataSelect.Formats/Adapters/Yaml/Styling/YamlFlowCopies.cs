using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells values on one line with all their aliases and merge keys written out, and no anchors.</summary>
internal sealed class YamlFlowCopies(YamlEntries entries)
{
    public string Value(Node node, bool inFlow)
    {
        StringBuilder text = new();
        AppendValue(text, node, inFlow);
        return text.ToString();
    }

    public string Entry(string key, Node value, bool inFlow)
    {
        StringBuilder text = new();
        AppendEntry(text, key, value, inFlow);
        return text.ToString();
    }

    private void AppendValue(StringBuilder text, Node node, bool inFlow)
    {
        Limits.EnsureStack();
        node = entries.Layout.Written(node);
        if (entries.TagOn(node) is { Length: > 0 } tag)
        {
            text.Append(tag).Append(' ');
        }

        if (node is ScalarNode scalar)
        {
            text.Append(entries.SpellScalar(scalar, inFlow));
            return;
        }

        MapNode? map = node as MapNode;
        text.Append(map is null ? '[' : '{');
        for (int i = 0; i < node.Children.Length; i++)
        {
            if (i > 0)
            {
                text.Append(", ");
            }

            AppendEntry(text, map?.Keys[i], node.Children[i], inFlow: true);
        }

        text.Append(map is null ? ']' : '}');
    }

    private void AppendEntry(StringBuilder text, string? key, Node value, bool inFlow)
    {
        if (key is not null)
        {
            string written = entries.SpellKey(key, YamlEntries.AsWritten(value, entries.Layout), inFlow);
            bool hasName = written is ['*' or '&', ..];
            text.Append(hasName ? YamlScalarText.Key(key, inFlow) : written).Append(": ");
        }

        AppendValue(text, value, inFlow);
    }
}

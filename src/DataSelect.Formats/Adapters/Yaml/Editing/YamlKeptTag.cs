namespace DataSelect.Formats;

/// <summary>Decides whether the tag of a replaced value stays for the new one.</summary>
internal static class YamlKeptTag
{
    public static bool Fits(string tag, Node old, Node value)
    {
        if (value.Tag is not null)
        {
            return value.Tag == tag;
        }

        // A value that comes from YAML could have had a tag, so it is meant to have none.
        if (old.Tag is not null && YamlLayout.Of(value) is not null)
        {
            return false;
        }

        if (tag == YamlSchema.NonSpecificTag)
        {
            return value.Kind == NodeKind.String;
        }

        if (YamlSchema.KindOfTag(tag) is NodeKind promised)
        {
            return value.Kind == promised && HasNumberTypeOf(tag, value);
        }

        // An application's own tag, such as !Ref, stays on the same sort of value.
        bool staysScalar = old is ScalarNode && value is ScalarNode { Kind: not NodeKind.Null };
        return staysScalar || old.Kind == value.Kind;
    }

    private static bool HasNumberTypeOf(string tag, Node value)
    {
        if (value is not ScalarNode { Kind: NodeKind.Number } number)
        {
            return true;
        }

        bool wantsInteger = tag == YamlSchema.IntTag;
        return number.IsInteger == wantsInteger;
    }
}

namespace DataSelect.Formats;

/// <summary>Compares values as YAML 1.1 does, to which <c>no</c> is not <c>"no"</c>, and 010 is not 10.</summary>
internal static class YamlOldReading
{
    /// <summary>Whether some part is the same in both for us, but not for such a reader.</summary>
    public static bool Differs(Node left, Node right)
    {
        if (left == right)
        {
            return false;
        }

        Limits.EnsureStack();
        return (left, right) switch
        {
            (ScalarNode one, ScalarNode other) => Node.DeepEquals(one, other) && Disputed(one) != Disputed(other),
            (ListNode one, ListNode other) => one.Zip(other).Any(pair => Differs(pair.First, pair.Second)),
            (MapNode one, MapNode other) => one.Any(entry => EntryDiffers(entry.Key, entry.Value, other)),
            _ => false,
        };
    }

    private static bool EntryDiffers(string key, Node value, MapNode other)
    {
        if (!other.TryGetValue(key, out Node? otherValue))
        {
            return false;
        }

        return IsTypedKey(key, value) != IsTypedKey(key, otherValue) || Differs(value, otherValue);
    }

    // To us every key is a string.
    private static bool IsTypedKey(string key, Node value)
    {
        bool looksTyped = YamlSchema.KindOf(key) != NodeKind.String || YamlSchema.OldKindOf(key) != NodeKind.String;
        return looksTyped && YamlAsWritten.Key(key, value, map: null, inFlow: false) is not null;
    }

    // The spelling of a scalar if the two versions disagree about it; else null.
    private static string? Disputed(ScalarNode scalar)
    {
        if (scalar.Kind == NodeKind.Number && YamlLayout.Of(scalar) is not null)
        {
            bool isOctal = scalar.Text.AsSpan().TrimStart("+-") is ['0', >= '0' and <= '9', ..];
            return isOctal || YamlNumberText.Spell(scalar) != scalar.Text ? scalar.Text : null;
        }

        if (scalar.Kind != NodeKind.String || YamlSchema.OldKindOf(scalar.Text) == NodeKind.String)
        {
            return null;
        }

        return YamlAsWritten.Scalar(scalar, inFlow: false);
    }
}

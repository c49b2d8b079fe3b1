using System.Globalization;

namespace DataSelect;

/// <summary>Reads RFC 6901 pointers, such as <c>/a/0</c>, with which a patch names its places.</summary>
internal static class JsonPointer
{
    /// <summary>The key that stands for the place after a list's last item.</summary>
    public const string EndOfList = "-";

    /// <summary>The pointer to the whole document.</summary>
    public const string Root = "";

    public static bool IsValid(string pointer)
    {
        if (pointer != Root && !pointer.StartsWith('/'))
        {
            return false;
        }

        // The only escapes are ~0 and ~1.
        IEnumerable<string> afterTildes = pointer.Split('~').Skip(1);
        return afterTildes.All(text => text is ['0' or '1', ..]);
    }

    /// <summary>The keys of a valid pointer, from the root down.</summary>
    public static string[] Keys(string pointer)
    {
        IEnumerable<string> afterSlashes = pointer.Split('/').Skip(1);
        return [.. afterSlashes.Select(Unescape)];
    }

    /// <summary>Reads a key as the index of an item, which has neither a sign nor a leading zero.</summary>
    public static bool TryParseIndex(string key, out int index)
    {
        bool hasLeadingZero = key.Length > 1 && key[0] == '0';
        if (hasLeadingZero)
        {
            index = 0;
            return false;
        }

        return int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out index);
    }

    // The order matters: "~01" is "~1", and not "/".
    private static string Unescape(string key) => key
        .Replace("~1", "/", StringComparison.Ordinal)
        .Replace("~0", "~", StringComparison.Ordinal);
}

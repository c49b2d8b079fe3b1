using System.Runtime.InteropServices;

namespace DataSelect.Formats;

/// <summary>Finds the anchors and aliases of a text by their offsets.</summary>
internal static class YamlMarks
{
    extension(YamlLayout layout)
    {
        /// <summary>The anchor among a node's properties, if any.</summary>
        public YamlAnchor? AnchorIn(in YamlProperties properties) =>
            layout.AnchorsBetween(properties.IndicatorEnd, properties.End) is [YamlAnchor anchor] ? anchor : null;

        public YamlAnchor AnchorOf(YamlAliasUse alias) =>
            layout.AnchorsBetween(alias.AnchorOffset, alias.AnchorOffset + 1)[0];

        /// <summary>The anchor that the alias at an offset names, or null if no alias stands there.</summary>
        public YamlAnchor? AnchorOfAliasAt(int offset) =>
            layout.AliasesBetween(offset, offset + 1) is [YamlAliasUse alias] ? layout.AnchorOf(alias) : null;

        public ReadOnlySpan<YamlAnchor> AnchorsBetween(int start, int end) =>
            Between(layout.Anchors, static anchor => anchor.Offset, start, end);

        public ReadOnlySpan<YamlAliasUse> AliasesBetween(int start, int end) =>
            Between(layout.Aliases, static alias => alias.Offset, start, end);

        public bool HasMarkedKeyBetween(int start, int end) =>
            !Between(layout.MarkedKeys, static offset => offset, start, end).IsEmpty;
    }

    private static ReadOnlySpan<T> Between<T>(List<T> marks, Func<T, int> offsetOf, int start, int end)
    {
        int first = FirstFrom(marks, offsetOf, start);
        int last = FirstFrom(marks, offsetOf, Math.Max(start, end));
        return CollectionsMarshal.AsSpan(marks)[first..last];
    }

    private static int FirstFrom<T>(List<T> marks, Func<T, int> offsetOf, int offset)
    {
        int low = 0;
        int high = marks.Count;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            if (offsetOf(marks[middle]) < offset)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}

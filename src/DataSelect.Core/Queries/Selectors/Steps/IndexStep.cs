using System.Globalization;

namespace DataSelect.Selectors;

/// <summary>A list item. A negative index counts from the end.</summary>
internal sealed record IndexStep(long Index) : SingleStep
{
    /// <summary>The index of <c>[]</c>, one past the end of any list.</summary>
    public const long Append = long.MaxValue;

    /// <summary>Reads digits with an optional sign. No digits can spell <see cref="Append"/>.</summary>
    public static bool TryParseIndex(string digits, out long index) =>
        long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out index)
        && index != Append;

    /// <summary>The position that is meant in a list of this many items. It may lie outside the list.</summary>
    public long Resolve(int count) => Index switch
    {
        Append => count,
        < 0 => Index + count,
        _ => Index,
    };

    public override SelectorMatch? Follow(SelectorMatch from)
    {
        if (ItemAccess.Count(from.Node, from.Path) is not int count)
        {
            return null;
        }

        long position = Resolve(count);
        if (position < 0 || position >= count)
        {
            return null;
        }

        return ItemAccess.At(from, (int)position);
    }
}

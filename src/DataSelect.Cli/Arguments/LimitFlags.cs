using System.Globalization;

namespace DataSelect.Cli;

/// <summary>Reads the flags that start with <c>--max-</c>.</summary>
internal static class LimitFlags
{
    private const long Kibibyte = 1024;
    private const long Mebibyte = 1024 * Kibibyte;
    private const long Gibibyte = 1024 * Mebibyte;

    public static Limits Read(Invocation call)
    {
        Flags flags = call.Flags;
        Limits usual = Limits.Default;
        return new Limits
        {
            MaxDepth = call.Number(flags.MaxDepth, least: 1) ?? usual.MaxDepth,
            MaxDocumentBytes = ParseSize(call.Text(flags.MaxSize)) ?? usual.MaxDocumentBytes,
            MaxExpansion = call.LongNumber(flags.MaxExpansion, least: 0) ?? usual.MaxExpansion,
            MaxExpansionRatio = call.Number(flags.MaxExpansionRatio, least: 0) ?? usual.MaxExpansionRatio,
        };
    }

    // 500M, 500MB and 500MiB all mean the same, in either case.
    private static long? ParseSize(string? text)
    {
        if (text is null)
        {
            return null;
        }

        string size = text.ToUpperInvariant().TrimEnd('B').TrimEnd('I');
        (string digits, long unit) = size switch
        {
            [.. string number, 'K'] => (number, Kibibyte),
            [.. string number, 'M'] => (number, Mebibyte),
            [.. string number, 'G'] => (number, Gibibyte),
            _ => (size, 1),
        };

        if (!uint.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out uint count))
        {
            throw new UsageException($"--max-size {text} is not a size such as 500M");
        }

        return count * unit;
    }
}

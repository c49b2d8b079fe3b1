namespace DataSelect.Formats;

/// <summary>Recognizes HCL by its content.</summary>
internal static class HclDetection
{
    public static int Recognize(SourceText sample) => Evidence.For("hcl", HasBlock(sample) ? Signs.Blocks : Signs.None);

    // Attributes alone could be TOML; a block could not.
    private static bool HasBlock(SourceText sample)
    {
        string line = SampleReading.FirstLine(sample, HclFormat.CommentStyle);
        if (!StartsLikeStatement(line) || !sample.Utf8.Contains((byte)'{'))
        {
            return false;
        }

        return SampleReading.Reads(HclFormat.Default, sample)?.FirstBelow(node => node.Hcl == HclForm.Body) is not null;
    }

    private static bool StartsLikeStatement(string line)
    {
        int nameEnd = line.AsSpan().IndexOfAny(' ', '=', '{');
        return nameEnd >= 0 && HclScanner.IsName(line[..nameEnd]);
    }
}

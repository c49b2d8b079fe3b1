namespace DataSelect.Formats;

/// <summary>Recognizes HCL by its content.</summary>
internal static class HclDetection
{
    public static int Recognize(SourceText sample)
    {
        if (!StartsLikeStatement(SampleReading.FirstLine(sample, HclFormat.CommentStyle)) || !sample.Utf8.Contains((byte)'{'))
        {
            return Confidence.None;
        }

        // Attributes alone could be TOML; a block could not.
        Node? block = SampleReading.Reads(HclFormat.Default, sample)?.FirstBelow(node => node.Hcl == HclForm.Body);
        return block is null ? Confidence.None : Confidence.HclBlock;
    }

    private static bool StartsLikeStatement(string line)
    {
        int nameEnd = line.AsSpan().IndexOfAny(' ', '=', '{');
        return nameEnd >= 0 && HclScanner.IsName(line[..nameEnd]);
    }
}

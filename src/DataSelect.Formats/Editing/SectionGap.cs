namespace DataSelect.Formats;

/// <summary>How many blank lines set sections apart: one, unless all of them have the same greater number.</summary>
/// <param name="source">The text.</param>
/// <param name="comments">The comments that may stand above a header.</param>
/// <param name="findHeaders">Gives where the headers start. It is called only once the gap is needed.</param>
internal sealed class SectionGap(SourceText source, CommentStyle comments, Func<IEnumerable<int>> findHeaders)
{
    private const int Usual = 1;

    private int? _lines;

    public int Lines => _lines ??= Measure();

    public string Text => string.Concat(Enumerable.Repeat(source.NewLine, Lines));

    private int[] Headers => field ??= [.. findHeaders().Order()];

    /// <summary>The gap above a section that is added at an offset.</summary>
    /// <remarks>Above the first section, it must agree with that one's, or a delete could not tell its width.</remarks>
    public string TextAt(int offset)
    {
        bool keepsAgreement = Lines == Usual || offset > Headers[0] || LinesAbove(Headers[0]) == Lines;
        return keepsAgreement ? Text : source.NewLine;
    }

    // What stands above the first section parts it from no other.
    private int Measure()
    {
        if (Headers.Length < 2)
        {
            return Usual;
        }

        int lines = LinesAbove(Headers[1]);
        return lines > Usual && Headers.Skip(2).All(header => LinesAbove(header) == lines) ? lines : Usual;
    }

    private int LinesAbove(int header)
    {
        int count = 0;
        int line = comments.HeadStart(source, header, floor: 0);
        while (source.FollowsBlankLine(line))
        {
            line = source.PreviousLine(line);
            count++;
        }

        return count;
    }
}

namespace DataSelect.Formats;

/// <summary>The place in the text that the readers of statements and of values share.</summary>
internal sealed class HclCursor(ReadContext context)
{
    private readonly SourceText _source = context.Source;

    public int Offset { get; set; }

    public char Current => _source[Offset];

    public bool IsAtEnd => Offset >= _source.Length;

    /// <summary>Moves past whitespace, line ends and comments.</summary>
    public void SkipTrivia()
    {
        int start = Offset;
        Offset = HclFormat.CommentStyle.SkipTrivia(_source, start);
        if (Offset != _source.Length)
        {
            return;
        }

        // A block comment that is never closed runs to the end too.
        int unclosed = HclFormat.CommentStyle.FindUnclosed(_source, start);
        if (unclosed >= 0)
        {
            throw context.Error(unclosed, "this comment is never closed");
        }
    }

    /// <summary>Moves past spaces and comments, up to the line end.</summary>
    public void SkipLineTrivia() => Offset = HclFormat.CommentStyle.SkipLineTrivia(_source, Offset);

    /// <summary>Refuses anything but comments before the line end or a closing brace. It does not move.</summary>
    public void RequireEndOfEntry(string reason)
    {
        int next = HclFormat.CommentStyle.SkipLineTrivia(_source, Offset);
        if (!_source.IsLineEnd(next) && _source[next] != '}')
        {
            throw context.Error(next, reason);
        }
    }
}

namespace DataSelect.Formats;

/// <summary>Enforces the rules for indentation that YamlDotNet lets pass.</summary>
/// <remarks>It accepts the tab that indents a list in <c>-\t- a</c>, and the last line of <c>a: 'x\ny'</c>.</remarks>
internal static class YamlIndentation
{
    /// <summary>The column of a block collection that starts at <paramref name="start"/>.</summary>
    public static int OfBlock(ReadContext context, int start)
    {
        SourceText source = context.Source;
        ReadOnlySpan<byte> gap = source.Utf8[source.SkipSpacesBack(start)..start];
        if (gap.Contains((byte)'\t'))
        {
            throw YamlErrors.TabIndents(context, start);
        }

        return source.Column(start);
    }

    /// <summary>Refuses a token of a flow collection that starts its line, but is indented too little.</summary>
    public static void CheckFlowLine(ReadContext context, int token, int blockIndent)
    {
        SourceText source = context.Source;
        bool closesValue = source[token] is ']' or '}';
        CheckContinuation(context, source, source.LineStart(token), blockIndent, closesValue);
    }

    /// <summary>Refuses a quoted scalar whose further lines are indented too little.</summary>
    public static void CheckQuotedLines(ReadContext context, in SourceSpan scalar, int blockIndent)
    {
        SourceText source = scalar.Source!;
        int line = scalar.Start;
        while (source.SpansLines(line, scalar.End))
        {
            line = source.NextLine(line);
            bool startsWithQuote = source[source.SkipSpaces(line)] == source[scalar.Start];
            CheckContinuation(context, source, line, blockIndent, closesValue: startsWithQuote);
        }
    }

    private static void CheckContinuation(
        ReadContext context, SourceText source, int line, int blockIndent, bool closesValue)
    {
        int spacesEnd = line;
        while (source[spacesEnd] == ' ')
        {
            spacesEnd++;
        }

        // Many files close a bracket or a quote at the indentation of its key, which other readers accept too.
        int indent = spacesEnd - line;
        bool isTolerated = closesValue && indent == blockIndent && !context.Strict;
        if (indent > blockIndent || isTolerated || source.IsBlankLine(line))
        {
            return;
        }

        if (source[spacesEnd] == '\t')
        {
            throw YamlErrors.TabIndents(context, spacesEnd);
        }

        throw context.Error(
            spacesEnd,
            "this line continues a value, so it must be indented more than its key;"
                + " or is a bracket or quote left open above?");
    }
}

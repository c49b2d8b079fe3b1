namespace DataSelect.Formats;

/// <summary>Chooses the delimiter of a text, and judges whether the text is a table at all.</summary>
internal static class CsvDetection
{
    private const string SeparatorPrefix = "sep=";
    private const string UpperCaseSeparatorPrefix = "SEP=";
    private const char AsciiDelete = '\x7F';

    public static CsvDialect DialectOf(SourceText source, CsvFormat format, bool strict) =>
        format.Settled ?? BestGuess(source, format, strict).Dialect;

    public static int Recognize(SourceText sample, CsvFormat format) =>
        Evidence.For(format.Name, SignsIn(sample, format));

    private static Signs SignsIn(SourceText sample, CsvFormat format)
    {
        CsvGuess guess = BestGuess(sample, format, strict: false);

        // Text with tabs is left to TSV, and all other text to CSV.
        bool hasTabs = guess.Dialect.Delimiter == '\t';
        bool wantsTabs = format.UsualDelimiter == '\t';
        if (hasTabs != wantsTabs)
        {
            return Signs.None;
        }

        // Only a title or a "sep=" line can stand before the table.
        bool followsSeparatorLine = guess.Dialect is { Start: > 0, TitleStart: null };
        if (followsSeparatorLine)
        {
            return Signs.Opening;
        }

        if (!guess.HasSeveralColumns || !guess.MostRowsAgree || StartsLikeJsonOrComment(sample, guess.Dialect))
        {
            return Signs.None;
        }

        if (guess.Rows > 1 && guess.AgreeingRows == guess.Rows)
        {
            return Signs.Rows | Signs.EvenRows;
        }

        // Many kinds of file start with comments, so only even rows tell below them.
        return sample[sample.SkipWhitespace(0)] == '#' ? Signs.None : Signs.Rows;
    }

    private static bool StartsLikeJsonOrComment(SourceText sample, CsvDialect dialect) =>
        sample[CommentStyle.Hash.SkipTrivia(sample, 0)] is '{' or '[' || sample.Has(dialect.Start, "# ");

    private static CsvGuess BestGuess(SourceText source, CsvFormat format, bool strict)
    {
        bool mayHaveTitle = format.HasHeader && !strict;
        if (DeclaredDelimiter(source) is char declared)
        {
            return CsvGuess.Try(source, format.Delimiter ?? declared, start: source.NextLine(0), mayHaveTitle);
        }

        if (format.Delimiter is char given)
        {
            return CsvGuess.Try(source, given, start: 0, mayHaveTitle);
        }

        // The cells of a TSV file may be full of commas, so tabs win wherever they make columns.
        CsvGuess usual = CsvGuess.Try(source, format.UsualDelimiter, start: 0, mayHaveTitle);
        if (format.UsualDelimiter == '\t' && usual.HasSeveralColumns)
        {
            return usual;
        }

        return BestOfCommonDelimiters(source, usual, mayHaveTitle);
    }

    private static CsvGuess BestOfCommonDelimiters(SourceText source, CsvGuess usual, bool mayHaveTitle)
    {
        CsvGuess? best = null;
        foreach (char delimiter in CsvSyntax.CommonDelimiters)
        {
            CsvGuess guess = usual;
            if (delimiter != usual.Dialect.Delimiter)
            {
                guess = CsvGuess.Try(source, delimiter, start: 0, mayHaveTitle);
            }

            if (!guess.HasSeveralColumns)
            {
                continue;
            }

            if (best is null || guess.IsBetterThan(best))
            {
                best = guess;
            }
        }

        return best ?? usual;
    }

    // Spreadsheets write a first line such as sep=; or "sep=;".
    private static char? DeclaredDelimiter(SourceText source)
    {
        int quoteWidth = source[0] == '"' ? 1 : 0;
        if (!source.Has(quoteWidth, SeparatorPrefix) && !source.Has(quoteWidth, UpperCaseSeparatorPrefix))
        {
            return null;
        }

        int delimiterAt = quoteWidth + SeparatorPrefix.Length;
        char delimiter = source[delimiterAt];
        if (!CsvSyntax.CanBeDelimiter(delimiter) || delimiter == AsciiDelete)
        {
            return null;
        }

        int end = delimiterAt + 1 + quoteWidth;
        if (!source.IsLineEnd(end))
        {
            return null;
        }

        return delimiter;
    }
}

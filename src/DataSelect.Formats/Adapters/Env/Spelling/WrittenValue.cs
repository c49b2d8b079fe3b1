namespace DataSelect.Formats;

/// <summary>A value as it is written in a .env file, since its text alone does not tell what is live.</summary>
internal sealed class WrittenValue
{
    // Without quotes or a backslash, these end the value for a shell, or quote a part of it.
    private const string ShellPunctuation = " \t;&|<>()'\"";

    private readonly bool _wasExpanded;

    private WrittenValue(Node value)
    {
        SourceSpan span = value.Span;
        _wasExpanded = ((EnvFormat)span.Source!.Format!).Expand;
        Written = MultilineText.Read(span.Source, span.Start, span.End);
        Quoting = EnvValueReader.QuotingAt(span.Source, span.Start);
        Marks = FindMarks();
    }

    /// <summary>With its quotes, and with LF for line ends.</summary>
    public string Written { get; }

    public Quoting Quoting { get; }

    public IReadOnlyList<ShellMark> Marks { get; }

    public bool ExpandsTilde => Quoting == Quoting.None && ShellMarks.HasTilde(Written);

    /// <summary>
    /// Whether the readers get different things from it, so that no other spelling is the same to them all. One that
    /// may run a command is never copied.
    /// </summary>
    public bool MustStayAsWritten => IsReadDifferently() && MayBeCopied;

    /// <summary>Whether its spelling stands for its text anywhere, and runs no command.</summary>
    public bool MayBeCopied => !_wasExpanded && !MayRun();

    /// <summary>Null when the value is not written in a file with the shell's syntax.</summary>
    public static WrittenValue? Of(Node? value)
    {
        if (value?.Kind != NodeKind.String || EnvRules.OfSource(value) is not { HasShellSyntax: true })
        {
            return null;
        }

        return new WrittenValue(value);
    }

    private List<ShellMark> FindMarks()
    {
        if (Quoting == Quoting.Single)
        {
            return [.. ShellMarks.InText(Written).Select(mark => mark with { IsLive = false })];
        }

        return ShellMarks.InWritten(Written);
    }

    private bool IsReadDifferently()
    {
        bool hasBareHash = Quoting == Quoting.None && Written.Contains('#');
        return hasBareHash || ExpandsTilde || Written.Contains('\\') || Marks.Any(mark => mark.IsLive);
    }

    private bool MayRun()
    {
        // A shell joins lines before it looks for marks, so a joint can hide one.
        bool joinsLines = Written.Contains("\\\n", StringComparison.Ordinal);
        if (joinsLines || Marks.Any(mark => mark.IsLive && mark.MayRun))
        {
            return true;
        }

        return Quoting == Quoting.None && !IsOneWord();
    }

    private bool IsOneWord()
    {
        bool isEscaped = false;
        foreach (char character in Written)
        {
            if (!isEscaped && ShellPunctuation.Contains(character))
            {
                return false;
            }

            isEscaped = !isEscaped && character == '\\';
        }

        // A backslash at the end would join the next line on.
        return !isEscaped;
    }
}

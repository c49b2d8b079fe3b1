namespace DataSelect.Formats;

/// <summary>Notes the habits of a sample's lines, without taking it for any one format.</summary>
internal sealed class LineSurvey
{
    private const int NoEntry = int.MaxValue;
    private const int MostWordsInSetting = 4;

    private readonly SampleLines _lines;
    private readonly List<SampleAssignment> _assignments = [];
    private readonly List<SampleAssignment> _commentedOut = [];
    private Signs _signs;
    private int _entries;
    private int _statements;
    private bool _hasCommentedStatement;
    private bool _hasComments;
    private bool _hasContent;

    // Lines that are indented further than the last entry continue it.
    private int _entryIndent = NoEntry;
    private bool _entryOpensBlock;

    private LineSurvey(SourceText sample)
    {
        _lines = new SampleLines(sample);
    }

    private bool IsInSection => _signs.HasFlag(Signs.Sections);

    public static Signs Of(SourceText sample)
    {
        // Brackets and tags make lines meaningless.
        if (sample[sample.SkipWhitespace(0)] is '{' or '<')
        {
            return Signs.None;
        }

        LineSurvey survey = new(sample);
        while (survey._lines.MoveNext())
        {
            survey.Look(survey._lines.Text);
        }

        return survey.Conclude();
    }

    private static bool IsShellShebang(string line) =>
        line.StartsWith("#!", StringComparison.Ordinal)
        && Array.Exists(line.Split(' ', '/'), word => word is "sh" or "bash" or "dash" or "ksh" or "zsh");

    private static bool IsHeader(string line)
    {
        int close = line.LastIndexOf(']');
        if (line[0] != '[' || close < 0)
        {
            return false;
        }

        bool isList = line.AsSpan(0, close).Contains(", ", StringComparison.Ordinal);
        return !isList && line.AsSpan(close + 1).TrimStart() is [] or ['#' or ';', ..];
    }

    private static bool IsColonEntry(string line)
    {
        if (line is "-" or ['-' or '?', ' ', ..] or ['-', '-', '-', ..])
        {
            return true;
        }

        // The added space finds a colon that ends the line.
        int colon = (line.Replace('\t', ' ') + " ").IndexOf(": ", StringComparison.Ordinal);
        return colon > 0 && !line.AsSpan(0, colon).Contains('=');
    }

    // "#Port 22" is a setting that is switched off. Prose has a blank after the mark, or more words.
    private static bool IsCommentedStatement(string text)
    {
        string[] words = text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        bool startsAtMark = text.Length > 0 && char.IsAsciiLetter(text[0]);
        return startsAtMark && words.Length is > 1 and <= MostWordsInSetting && !IsColonEntry(text);
    }

    // Such as "!includedir /etc/app.d" and "include 'more.conf'", which readers of INI files add.
    private static bool IsInclusion(string line) =>
        line[0] == '!' || line.TrimStart('.', '%', '@').StartsWith("include", StringComparison.Ordinal);

    private static Signs When(bool isSeen, Signs signs) => isSeen ? signs : Signs.None;

    private void Look(string line)
    {
        if (line[0] is '#' or ';' || line is ['/', '/', ..] or ['!', ' ', ..])
        {
            LookAtComment(line);
            return;
        }

        _hasContent = true;
        bool isIndented = _lines.Indent > _entryIndent;
        if (IsHeader(line) && !(isIndented && _entryOpensBlock))
        {
            _signs |= Signs.Sections | When(line is ['[', '[', ..], Signs.TableArrays);
            _entryIndent = NoEntry;
        }
        else if (isIndented)
        {
            LookAtContinuation(line);
        }
        else
        {
            LookAtEntry(line);
        }
    }

    private void LookAtComment(string line)
    {
        bool isFirstLine = !_hasComments && !_hasContent;
        _signs |= When(isFirstLine && IsShellShebang(line), Signs.Script);
        _signs |= When(line[0] == ';', Signs.BareValues);
        _hasComments = true;

        string text = line.TrimStart('#', ';');
        if (SampleAssignment.Parse(text.TrimStart()) is not { HasSimpleKey: true } assignment)
        {
            _hasCommentedStatement |= IsCommentedStatement(text);
            return;
        }

        // "# timeout = seconds to wait" explains a key, and "# =====" is a rule.
        bool isProse = text[0] is ' ' or '\t' && assignment.IsBare && assignment.Value.Contains(' ');
        if (!isProse && assignment.Key.Any(char.IsLetter))
        {
            _commentedOut.Add(assignment);
        }
    }

    private void LookAtContinuation(string line)
    {
        if (_entryOpensBlock)
        {
            _signs |= When(IsColonEntry(line), Signs.IndentedBlocks);
        }
        else if (!IsColonEntry(line) && SampleAssignment.Parse(line) is { HasSimpleKey: true } assignment)
        {
            // In TOML and .env, indentation means nothing.
            LookAtAssignment(assignment);
        }
        else
        {
            _signs |= Signs.BareValues;
        }
    }

    private void LookAtEntry(string line)
    {
        _entryIndent = _lines.Indent;
        _entryOpensBlock = false;
        _signs |= When(line[0] is '{' or '}' or ']' or '-', Signs.NestedData);
        if (IsColonEntry(line) && !QuotedText.IsQuote(line[0]))
        {
            _signs |= Signs.Colons | Signs.BareValues;
            _entries++;
            _entryOpensBlock = !IsInSection;
        }
        else if (SampleAssignment.Parse(line) is { } assignment && (assignment.HasSimpleKey || IsInSection))
        {
            _signs |= When(!assignment.HasSimpleKey, Signs.BareValues);
            LookAtAssignment(assignment);
        }
        else
        {
            LookAtOtherLine(line);
        }
    }

    private void LookAtAssignment(SampleAssignment assignment)
    {
        _entries++;
        _assignments.Add(assignment);
        _signs |= When(assignment.Value is "[" or ['[', '"', ..], Signs.NestedData);
        _lines.SkipRestOf(assignment.Value);
    }

    private void LookAtOtherLine(string line)
    {
        _signs |= Signs.BareValues;

        // What follows an opening brace, or a statement, is looked at whatever its indentation.
        _entryIndent = NoEntry;
        if (line[0] is '"' or '\'' or '[' or ']' or '{' or '}')
        {
            _signs |= Signs.NestedData | When(IsColonEntry(line), Signs.Colons);
            return;
        }

        // A word alone is a key without a value.
        if (!IsInclusion(line) && line.AsSpan().ContainsAny(" \t({"))
        {
            _statements++;
            _signs |= When(!IsInSection, Signs.Statements);
        }
    }

    private Signs Conclude()
    {
        // Commented-out lines stand in where no other kind of entry could tell.
        bool hasOnlyDefaults = _entries == 0 && (IsInSection || !_hasContent);
        Signs keys = AssignmentSigns.OfKeys(hasOnlyDefaults ? _commentedOut : _assignments, IsInSection);
        Signs values = AssignmentSigns.OfValues(_assignments, _commentedOut);
        if (_signs.HasFlag(Signs.BareValues) || keys.HasFlag(Signs.Tight))
        {
            values &= ~Signs.ForgottenQuotes;
        }

        return _signs | keys | values | SignsOfCounts();
    }

    private Signs SignsOfCounts()
    {
        if (_hasContent)
        {
            return When(_statements > _entries, Signs.MostlyStatements);
        }

        if (!_hasComments)
        {
            return Signs.Blank;
        }

        return Signs.OnlyComments | When(_hasCommentedStatement && _commentedOut.Count == 0, Signs.Statements);
    }
}

namespace DataSelect.Formats;

/// <summary>What an edit does at each character of a text, which decides the run that new text joins.</summary>
internal sealed class XmlRunChanges
{
    private readonly XmlRuns _runs;
    private readonly HashSet<int> _touchedRuns;

    // For each character, the first letter that spells it.
    private readonly XmlLetter[] _letters;

    public XmlRunChanges(XmlRuns runs, List<TextAlignment.Difference> differences)
    {
        _runs = runs;
        _letters = new XmlLetter[runs.Text.Length];
        for (int i = runs.Letters.Length - 1; i >= 0; i--)
        {
            if (runs.Letters[i].Position != XmlLetter.NotInText)
            {
                _letters[runs.Letters[i].Position] = runs.Letters[i];
            }
        }

        Before = new string?[_letters.Length];
        After = new string?[_letters.Length];
        IsDeleted = new bool[_letters.Length];
        differences.ForEach(Add);
        WriteOutBrokenReferences();
        _touchedRuns = [.. _letters.Where(letter => Touches(letter.Position)).Select(letter => letter.Run)];
    }

    public string?[] Before { get; }

    public string?[] After { get; }

    public bool[] IsDeleted { get; }

    /// <summary>New text for the end of the first run, in front of a child that came before all the text.</summary>
    public string? Head { get; private set; }

    /// <summary>New text for the start of the last run, after the children that came after all the text.</summary>
    public string? Tail { get; private set; }

    public bool TouchesRun(int run) => _touchedRuns.Contains(run);

    public bool Touches(int position) =>
        position >= 0
        && position < _letters.Length
        && (IsDeleted[position] || Before[position] is not null || After[position] is not null);

    private static bool EndsInBlank(ReadOnlySpan<char> text) => char.IsWhiteSpace(text[^1]);

    private void Add(TextAlignment.Difference difference)
    {
        (int start, int end, string text) = difference;
        if (start == end)
        {
            Insert(start, text);
            return;
        }

        IsDeleted.AsSpan(start..end).Fill(true);
        Before[start] += text;
    }

    // Where two runs meet, new text joins the one that leaves the blanks around the child as they are.
    private void Insert(int position, string text)
    {
        if (position == 0)
        {
            Prepend(text);
            return;
        }

        XmlLetter previous = _letters[position - 1];
        bool fitsPrevious = EndsInBlank(text) == EndsInBlank(_runs.Text.AsSpan(..position));
        if (position < _letters.Length)
        {
            bool joinsNext = previous.IsLayout || (!fitsPrevious && !_letters[position].IsLayout);
            if (joinsNext)
            {
                Before[position] += text;
                return;
            }
        }
        else if (!fitsPrevious && EndsInBlank(_runs.Text) && previous.Run == _runs.Spellings.Count - 2)
        {
            Tail = text;
            return;
        }

        After[position - 1] += text;
    }

    private void Prepend(string text)
    {
        if (char.IsWhiteSpace(_runs.Text[0]) && _letters[0].Run == 1)
        {
            Head = text;
            return;
        }

        Before[0] += text;
    }

    // A reference stands for all its characters or for none.
    private void WriteOutBrokenReferences()
    {
        int start = 0;
        while (start < _letters.Length)
        {
            int end = start + 1;
            while (end < _letters.Length && _letters[end].Length == 0)
            {
                end++;
            }

            if (end - start > 1 && IsBroken(start, end))
            {
                WriteOut(start, end);
            }

            start = end;
        }
    }

    private bool IsBroken(int start, int end) =>
        IsDeleted.AsSpan(start..end).Contains(true)
        || Before[(start + 1)..end].Any(text => text is not null)
        || After[start..(end - 1)].Any(text => text is not null);

    private void WriteOut(int start, int end)
    {
        for (int position = start; position < end; position++)
        {
            if (!IsDeleted[position])
            {
                Before[position] += _runs.Text[position];
                IsDeleted[position] = true;
            }
        }
    }
}

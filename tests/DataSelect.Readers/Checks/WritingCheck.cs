using System.Text.RegularExpressions;

namespace DataSelect.Readers;

/// <summary>
/// What DataSelect writes must come back the same, with its neighbours unharmed. It may warn or refuse instead, but
/// only where no spelling would have worked.
/// </summary>
internal sealed class WritingCheck(FileKind kind, Jury jury, Tally tally)
{
    public void Run(Sample[] samples)
    {
        Trial[] trials = [.. samples.SelectMany(TrialsOf)];
        jury.Hear(trials.Select(trial => trial.Attempt.Text).OfType<string>());
        jury.Hear(samples.SelectMany(kind.FilesSpelling));
        foreach (Trial trial in trials)
        {
            Judge(trial);
        }
    }

    private IEnumerable<Trial> TrialsOf(Sample sample)
    {
        string neighbours = kind.FileOfNeighbours();
        yield return new Trial("added", sample, Attempt.ToEdit(kind, neighbours, sample));
        yield return new Trial("afresh", sample, Attempt.ToWriteAfresh(kind, neighbours, sample));
        if (sample.Key != kind.Keys.Middle)
        {
            yield break;
        }

        // Many readers know no comment after a value, so refusing one is no fault.
        Attempt commenting = Attempt.ToEditWithComment(kind, neighbours, sample);
        if (commenting.Text is not null)
        {
            yield return new Trial("with a comment", sample, commenting);
        }

        foreach (string old in kind.OldValues)
        {
            Attempt replacing = Attempt.ToEdit(kind, kind.FileWithValue(old), sample);
            yield return new Trial($"over {Shown.Text(old)}", sample, replacing);
        }
    }

    private void Judge(Trial trial)
    {
        if (FaultOf(trial) is { } fault)
        {
            tally.AddFault("writing", trial.Sample, $"{trial.How}: {fault}");
        }
        else if (trial.Attempt.Text is null)
        {
            tally.Refused++;
        }
        else if (trial.Attempt.Message.Length > 0)
        {
            tally.Warned++;
        }
        else
        {
            tally.Same++;
        }
    }

    private string? FaultOf(Trial trial)
    {
        (string? text, string message) = trial.Attempt;
        Reading expected = kind.Expected(trial.Sample);
        string? working = kind.FilesSpelling(trial.Sample)
            .FirstOrDefault(file => jury.AllGot(file, expected) && !kind.IsKnownToDiffer(file));
        if (text is null)
        {
            return working is null ? null : $"refused ({message}), but {Shown.Text(working)} works";
        }

        bool cameBack = jury.AllGot(text, expected);
        string outcome = $"wrote {Shown.Text(text)}; {jury.DescribeDissent(text, expected)}";
        if (!cameBack && message.Length == 0)
        {
            return outcome;
        }

        if (!cameBack && working is not null)
        {
            return $"{outcome}; it warned, but {Shown.Text(working)} works";
        }

        if (kind.Readers.Length > 1 && !NamesTheDissenters(trial, text, expected))
        {
            return $"{outcome}; the warning names other readers: {message}";
        }

        return null;
    }

    private bool NamesTheDissenters(Trial trial, string text, Reading expected)
    {
        string warning = trial.Attempt.Message;
        HashSet<RealReader> named = [.. kind.Readers.Where(reader => Regex.IsMatch(warning, $@"\b{reader.Name}\b"))];
        IEnumerable<RealReader> dissenters = jury.Dissenters(text, expected).Select(dissent => dissent.Reader);

        // A final backslash is misread only if another quote follows, as one may after the next edit.
        return trial.Sample.Value.EndsWith('\\') ? named.IsSupersetOf(dissenters) : named.SetEquals(dissenters);
    }

    private sealed record Trial(string How, Sample Sample, Attempt Attempt);
}

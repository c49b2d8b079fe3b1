namespace DataSelect.Readers;

/// <summary>
/// A reference that a value had must stay live for sh when awkward text is put around it, and that must stay text.
/// </summary>
internal sealed class ReferenceCheck(FileKind kind, Jury jury, Tally tally)
{
    private readonly string _reference = $"${{{kind.Keys.Before}}}";

    public void Run(Sample[] samples)
    {
        // No spelling gives a CR to sh and to the others.
        Trial[] trials = [.. samples
            .Where(sample => sample.Key == kind.Keys.Middle && !sample.Value.Contains('\r'))
            .SelectMany(TrialsOf)];
        jury.Hear(trials.Select(trial => trial.Attempt.Text).OfType<string>());
        foreach (Trial trial in trials)
        {
            Judge(trial);
        }
    }

    private IEnumerable<Trial> TrialsOf(Sample sample)
    {
        Sample around = sample with { Value = sample.Value + _reference + sample.Value };
        string bare = kind.FileWithValue(_reference);
        string quoted = kind.FileWithValue($"\"{_reference}\"");
        yield return new Trial(around, Attempt.ToEdit(kind, bare, around));
        yield return new Trial(around, Attempt.ToEdit(kind, quoted, around));
        yield return new Trial(around, Attempt.ToWriteAfresh(kind, quoted, around));
    }

    private void Judge(Trial trial)
    {
        if (trial.Attempt.Text is not { } text)
        {
            tally.AddFault("references", trial.Sample, $"refused ({trial.Attempt.Message})");
            return;
        }

        string expanded = trial.Sample.Value.Replace(_reference, FileKind.ValueBefore, StringComparison.Ordinal);
        Reading expected = kind.Expected(trial.Sample with { Value = expanded });
        Reading got = jury.FirstReading(text);
        if (got.Matches(expected))
        {
            tally.Same++;
            return;
        }

        tally.AddFault("references", trial.Sample, $"wrote {Shown.Text(text)}; sh got {got.DifferenceFrom(expected)}");
    }

    private sealed record Trial(Sample Sample, Attempt Attempt);
}

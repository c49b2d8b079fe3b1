namespace DataSelect.Readers;

/// <summary>
/// Where the real readers take a spelling and agree on it, DataSelect must read the same, and must not change it for
/// them when it writes the file afresh.
/// </summary>
internal sealed class ReadingCheck(FileKind kind, Jury jury, Tally tally)
{
    public void Run(Sample[] samples)
    {
        (Sample Sample, string File)[] spelled = [.. samples.SelectMany(SpellingsOf).DistinctBy(each => each.File)];
        jury.Hear(spelled.Select(each => each.File));

        Trial[] trials = [.. spelled.Select(each => TrialOf(each.Sample, each.File)).OfType<Trial>()];
        if (trials.Length == 0)
        {
            throw new InvalidOperationException($"The readers of {kind.Name} took no file at all, so they are broken.");
        }

        jury.Hear(trials.Select(trial => trial.Rewritten.Text).OfType<string>());
        foreach (Trial trial in trials)
        {
            JudgeReading(trial);
            JudgeRewriting(trial);
        }
    }

    private static IEnumerable<(string, string?)> EntriesOf(Node node, string? name)
    {
        if (node is not MapNode map)
        {
            return [(name ?? "", node is ScalarNode scalar ? scalar.Text : node.ToString())];
        }

        return map.SelectMany(entry => EntriesOf(entry.Value, name is null ? entry.Key : $"{name}.{entry.Key}"));
    }

    private IEnumerable<(Sample Sample, string File)> SpellingsOf(Sample sample)
    {
        IEnumerable<string> files = kind.FilesSpelling(sample);
        if (sample.Key == kind.Keys.Middle)
        {
            IEnumerable<string> withEndings = kind.SpellValue(sample.Value)
                .Select((spelling, index) => spelling + kind.Endings[index % kind.Endings.Length]);
            files = files.Concat(withEndings.Distinct().Select(kind.FileWithValue));
        }

        return files.Where(file => !kind.IsKnownToDiffer(file)).Select(file => (sample, file));
    }

    /// <summary>Null when the readers disagree, or find other keys than the sample's and its neighbours'.</summary>
    private Trial? TrialOf(Sample sample, string file)
    {
        string value = jury.FirstReading(file).ValueOf(kind.NameOf(sample.Key)) ?? sample.Value;
        Reading agreed = kind.Expected(sample with { Value = value });
        bool mayBeLayout = kind.HasBlankLayout && value.Length > 0 && string.IsNullOrWhiteSpace(value);
        if (mayBeLayout || !jury.AllGot(file, agreed))
        {
            return null;
        }

        return new Trial(sample, file, agreed, value == sample.Value, Attempt.ToRewrite(kind, file));
    }

    private void JudgeReading(Trial trial)
    {
        if (kind.Computes && !trial.SpellsTheSample)
        {
            return;
        }

        try
        {
            DataDocument document = Attempt.Load(kind, trial.File);
            Reading got = Reading.Of(EntriesOf(document.Root, name: null));
            if (got.Matches(trial.Agreed))
            {
                tally.ReadAlike++;
            }
            else if (document.Warnings.Count == 0)
            {
                string theirs = trial.Agreed.DifferenceFrom(got);
                AddFault("reading", trial, $"dsel got {got.DifferenceFrom(trial.Agreed)}, and the reader {theirs}");
            }
        }
        catch (DataSelectException error)
        {
            // A reader may make something of a broken line, but nobody relies on that.
            if (trial.SpellsTheSample)
            {
                AddFault("reading", trial, $"dsel refused it: {error.Reason}");
            }
        }
    }

    private void JudgeRewriting(Trial trial)
    {
        if (trial.Rewritten is not { Text: { } text, Message: "" } || jury.AllGot(text, trial.Agreed))
        {
            return;
        }

        string before = trial.Agreed.DifferenceFrom(jury.Dissenters(text, trial.Agreed).First().Got);
        string after = jury.DescribeDissent(text, trial.Agreed);
        AddFault("rewriting", trial, $"dsel wrote {Shown.Text(text)}; {after}, and before {before}");
    }

    private void AddFault(string check, Trial trial, string details) =>
        tally.AddFault(check, trial.Sample, $"from {Shown.Text(trial.File)} {details}");

    private sealed record Trial(Sample Sample, string File, Reading Agreed, bool SpellsTheSample, Attempt Rewritten);
}

namespace DataSelect.Readers;

/// <summary>The real readers of one kind of file. They read in batches, and each text only once.</summary>
internal sealed class Jury(FileKind kind) : IDisposable
{
    // This many names fit on a command line.
    private const int BatchSize = 4000;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("dsel-readers-");
    private readonly Dictionary<string, Reading[]> _readings = [];

    /// <summary>Has the texts read, so that the other methods can answer for them.</summary>
    public void Hear(IEnumerable<string> texts)
    {
        string[] unheard = [.. texts.Distinct().Where(text => !_readings.ContainsKey(text))];
        foreach (string[] batch in unheard.Chunk(BatchSize))
        {
            HearBatch(batch);
        }
    }

    /// <summary>What the first of the readers got from a text.</summary>
    public Reading FirstReading(string text) => _readings[text][0];

    /// <summary>Whether every reader got what was expected.</summary>
    public bool AllGot(string text, Reading expected) => _readings[text].All(reading => reading.Matches(expected));

    /// <summary>The readers that got something else, and what.</summary>
    public IEnumerable<(RealReader Reader, Reading Got)> Dissenters(string text, Reading expected) =>
        kind.Readers.Zip(_readings[text]).Where(pair => !pair.Second.Matches(expected));

    public string DescribeDissent(string text, Reading expected)
    {
        IEnumerable<string> dissents = Dissenters(text, expected)
            .Select(dissent => $"{dissent.Reader.Name} got {dissent.Got.DifferenceFrom(expected)}");
        return string.Join("; ", dissents);
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private void HearBatch(string[] texts)
    {
        string extension = Path.GetExtension(kind.FileName);
        string[] files = [.. texts.Select((_, index) => $"{index}{extension}")];
        foreach ((string file, string text) in files.Zip(texts))
        {
            File.WriteAllText(Path.Combine(_folder.FullName, file), text);
        }

        Reading[][] byReader = [.. kind.Readers.Select(reader => reader.Read(_folder.FullName, files))];
        foreach ((int index, string text) in texts.Index())
        {
            _readings[text] = [.. byReader.Select(readings => readings[index])];
        }
    }
}

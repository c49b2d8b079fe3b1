namespace DataSelect.Readers;

/// <summary>How the trials of one kind of file ended.</summary>
internal sealed class Tally(string name)
{
    private readonly List<Fault> _faults = [];

    public int Same { get; set; }

    public int Warned { get; set; }

    public int Refused { get; set; }

    /// <summary>The spellings from which DataSelect read what the real readers did.</summary>
    public int ReadAlike { get; set; }

    public bool HasFaults => _faults.Count > 0;

    public void AddFault(string check, Sample sample, string details) => _faults.Add(new(check, sample, details));

    /// <summary>Prints the first faults of each check, and only one for a sample.</summary>
    public void PrintFaults(int most)
    {
        IEnumerable<Fault> shown = _faults
            .GroupBy(fault => fault.Check)
            .SelectMany(ofCheck => ofCheck.DistinctBy(fault => fault.Sample).Take(most));
        foreach (Fault fault in shown)
        {
            Console.WriteLine($"{name}, {fault.Check}: {fault.Sample}\n    {fault.Details}");
        }
    }

    public void PrintCounts() => Console.WriteLine(
        $"{name,-15}{Same,6} same{Warned,5} warned{Refused,5} refused{ReadAlike,6} read alike{_faults.Count,5} faults");

    private sealed record Fault(string Check, Sample Sample, string Details);
}

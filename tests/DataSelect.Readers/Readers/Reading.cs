namespace DataSelect.Readers;

/// <summary>What a reader got from a file: values by names such as <c>section.key</c>, or else a complaint.</summary>
internal sealed class Reading
{
    private readonly Dictionary<string, string?> _values = [];
    private string? _complaint;

    private Reading()
    {
    }

    /// <param name="entries">A value is null where the reader tells only that it met the key.</param>
    public static Reading Of(IEnumerable<(string Name, string? Value)> entries)
    {
        Reading reading = new();
        foreach ((string name, string? value) in entries)
        {
            reading._values[name] = value;
        }

        return reading;
    }

    public static Reading Failure(string complaint) => new() { _complaint = complaint };

    public string? ValueOf(string name) => _values.GetValueOrDefault(name);

    /// <summary>Whether it has these entries and no others.</summary>
    public bool Matches(Reading expected)
    {
        if (_complaint is not null || _values.Count != expected._values.Count)
        {
            return false;
        }

        return expected._values.All(entry => Has(entry.Key, entry.Value));
    }

    /// <summary>Says briefly how it differs from what was expected.</summary>
    public string DifferenceFrom(Reading expected)
    {
        if (_complaint is not null)
        {
            return $"an error {Shown.Text(_complaint)}";
        }

        IEnumerable<string> wrong = _values
            .Where(entry => !expected.Has(entry.Key, entry.Value))
            .Select(entry => $"{Shown.Text(entry.Key)} = {Shown.Text(entry.Value ?? "")}");
        IEnumerable<string> missing = expected._values.Keys
            .Except(_values.Keys)
            .Select(name => $"no {Shown.Text(name)}");
        return string.Join(", ", wrong.Concat(missing));
    }

    private bool Has(string name, string? value) =>
        _values.TryGetValue(name, out string? own) && (own is null || value is null || own == value);
}

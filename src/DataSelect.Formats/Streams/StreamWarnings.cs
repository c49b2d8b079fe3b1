namespace DataSelect.Formats;

/// <summary>The first warnings of a stream. Later ones are dropped, so that its memory stays constant.</summary>
internal sealed class StreamWarnings
{
    private const int MostWarnings = 100;

    private readonly List<DataWarning> _warnings = [];

    public IReadOnlyList<DataWarning> All => _warnings;

    private bool IsFull => _warnings.Count >= MostWarnings;

    public void Add(DataWarning warning)
    {
        if (!IsFull)
        {
            _warnings.Add(warning);
        }
    }

    public void AddIfReasonIsNew(DataWarning warning)
    {
        if (!IsFull && !_warnings.Exists(known => known.Reason == warning.Reason))
        {
            _warnings.Add(warning);
        }
    }
}

namespace DataSelect.Formats;

/// <summary>The warnings of one document. Rendering it adds to them, which several readers may do at once.</summary>
internal sealed class DocumentWarnings(List<DataWarning> warnings)
{
    private readonly Lock _adding = new();

    public IReadOnlyList<DataWarning> All => warnings;

    public void AddRange(IEnumerable<DataWarning> added)
    {
        lock (_adding)
        {
            warnings.AddRange(added);
        }
    }

    /// <summary>Adds a warning, unless it is null or has been given before.</summary>
    public void AddOnce(DataWarning? warning)
    {
        if (warning is null)
        {
            return;
        }

        lock (_adding)
        {
            if (!warnings.Contains(warning))
            {
                warnings.Add(warning);
            }
        }
    }
}

namespace DataSelect.Formats;

/// <summary>How <see cref="MatchPrinter"/> shows values.</summary>
public sealed record PrintOptions
{
    /// <summary>The format to print in. When null it is the input's own, or JSON for a value that this cannot hold.</summary>
    public IDataFormat? Format { get; init; }

    /// <summary>The layout of containers.</summary>
    public WriteOptions Style { get; init; } = new();

    /// <summary>Whether scalars are printed bare in every format, and containers as compact JSON.</summary>
    public bool Plain { get; init; }
}

namespace DataSelect.Formats;

/// <summary>How <see cref="MatchPrinter"/> shows values.</summary>
public sealed record PrintOptions
{
    /// <summary>
    /// The format to print in. When null it is the input's own, or JSON for a value that this cannot hold.
    /// </summary>
    public IDataFormat? Format { get; init; }

    /// <summary>The layout of containers.</summary>
    public WriteOptions Style { get; init; } = new();

    /// <summary>Whether scalars are printed bare in every format, and containers as compact JSON.</summary>
    public bool Plain { get; init; }

    /// <summary>What stands between values, instead of a line end after each. It implies <see cref="Plain"/>.</summary>
    public string? Separator { get; init; }

    /// <summary>Quotes each value for a shell. It implies <see cref="Plain"/>.</summary>
    public ShellQuoting Quoting { get; init; }

    /// <summary>Whether each value ends in a NUL instead of a line end, for <c>xargs -0</c>.</summary>
    public bool EndWithNul { get; init; }

    /// <summary>Prints each value through this template instead.</summary>
    public Template? Template { get; init; }

    /// <summary>Whether keys and values are coloured with ANSI escapes. Bare scalars never are.</summary>
    public bool Color { get; init; }

    internal bool IsPlain => Plain || Separator is not null || Quoting != ShellQuoting.None;
}

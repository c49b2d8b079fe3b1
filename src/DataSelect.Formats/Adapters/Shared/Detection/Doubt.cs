namespace DataSelect.Formats;

/// <summary>What speaks against editing a file in the format that was detected.</summary>
/// <param name="IsForeign">Whether the file is in none of the formats, though one can read it after a fashion.</param>
/// <param name="Rival">The name of a format that fits as well.</param>
internal sealed record Doubt(bool IsForeign, string? Rival)
{
    public static Doubt None { get; } = new(IsForeign: false, Rival: null);

    public static Doubt Foreign { get; } = new(IsForeign: true, Rival: null);

    public static Doubt Or(string rival) => new(IsForeign: false, rival);
}

namespace DataSelect.Formats;

/// <summary>The numbers of the user and the group that own a file.</summary>
internal sealed record FileOwner(uint User, uint Group);

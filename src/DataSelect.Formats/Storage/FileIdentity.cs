namespace DataSelect.Formats;

/// <summary>What tells one file from all others. It is the default where the system does not say.</summary>
internal readonly record struct FileIdentity(ulong Device, ulong Inode)
{
    public bool IsKnown => this != default;
}

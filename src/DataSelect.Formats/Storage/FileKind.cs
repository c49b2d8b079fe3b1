namespace DataSelect.Formats;

internal enum FileKind
{
    Regular,
    Folder,

    /// <summary>A device, a pipe or a socket.</summary>
    Special,
}

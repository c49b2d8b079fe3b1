namespace DataSelect.Formats;

/// <summary>A name in a folder. Where the folder's identity is not known, the name is the whole path.</summary>
internal readonly record struct FolderEntry(FileIdentity Folder, string Name);

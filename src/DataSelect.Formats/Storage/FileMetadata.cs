namespace DataSelect.Formats;

/// <summary>
/// Gives a new file the owner, mode, access list and extended attributes of the one that it will replace.
/// </summary>
internal static class FileMetadata
{
    /// <summary>Warns of each thing that cannot be kept, and returns whether the owner was.</summary>
    /// <remarks>
    /// The order matters: a change of owner clears capabilities and set-ID bits, and an access list rewrites the mode.
    /// </remarks>
    public static bool Copy(string oldPath, FileFacts old, string newPath, Descriptor file, Action<string> warn)
    {
        UnixFileMode mode = old.Mode;
        bool keptOwner = CopyOwner(old, newPath, file);
        if (!keptOwner)
        {
            // Under another owner, these two bits would lend out that user's rights.
            mode &= ~(UnixFileMode.SetUser | UnixFileMode.SetGroup);
            warn("the file's owner or group could not be kept");
        }

        if (OperatingSystem.IsLinux() && !ExtendedAttributes.Copy(oldPath, newPath, file, warn))
        {
            // The group's bits are the mask of an access list. With another list, or none, they would let in other
            // people.
            mode &= ~(UnixFileMode.GroupRead | UnixFileMode.GroupWrite | UnixFileMode.GroupExecute);
        }

        if (!OperatingSystem.IsLinux() && !TryCopyOnMacOS(oldPath, file))
        {
            warn("the file's access list and extended attributes could not be kept");
        }

        _ = Posix.ChangeMode(file.Number, (int)mode);
        if (FileFacts.Of(newPath)?.Mode != old.Mode)
        {
            warn("the file's mode could not be kept");
        }

        return keptOwner;
    }

    private static bool CopyOwner(FileFacts old, string newPath, Descriptor file)
    {
        if (old.Owner is not { } owner)
        {
            return false;
        }

        if (Posix.ChangeOwner(file.Number, owner.User, owner.Group) == 0)
        {
            return true;
        }

        // A user who may not give the file away may still belong to its group.
        _ = Posix.ChangeOwner(file.Number, Posix.Unchanged, owner.Group);
        return FileFacts.Of(newPath)?.Owner == owner;
    }

    private static bool TryCopyOnMacOS(string oldPath, Descriptor file)
    {
        const uint AccessList = 1; // COPYFILE_ACL
        const uint Attributes = 4; // COPYFILE_XATTR
        if (!OperatingSystem.IsMacOS())
        {
            return false;
        }

        int number = Posix.Open(oldPath, Posix.ReadOnly);
        if (number < 0)
        {
            return false;
        }

        using Descriptor old = new(number);
        return Posix.CopyFile(old.Number, file.Number, state: 0, AccessList | Attributes) == 0;
    }
}

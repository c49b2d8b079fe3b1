using System.Text;

namespace DataSelect.Formats;

/// <summary>Linux's extended attributes, among which it keeps access lists and security labels too.</summary>
/// <remarks>A name is any bytes, so here it is a string with one character for each.</remarks>
internal static class ExtendedAttributes
{
    // The kernel's limit on one value, and on the list of names.
    private const int MostBytes = 64 * 1024;
    private const string AccessList = "system.posix_acl_access";

    /// <summary>Warns of each one that cannot be kept, and returns whether the access list is as it was.</summary>
    public static bool Copy(string oldPath, string newPath, Descriptor file, Action<string> warn)
    {
        bool keptAccess = true;
        if (Names(oldPath) is not { } names)
        {
            warn("the file's access list and extended attributes could not be read, so they were not kept");
            names = [];
        }

        // A new file gets its folder's default access list, which may let in more people than the old one did.
        bool hasInheritedList = !names.Contains(AccessList) && Names(newPath)?.Contains(AccessList) != false;
        if (hasInheritedList && Posix.RemoveAttribute(file.Number, ToBytes(AccessList)) != 0 && Value(newPath, AccessList) is not null)
        {
            warn("the access list that the folder gives to new files could not be taken off");
            keptAccess = false;
        }

        // The access list goes last, since it may take away the right to set the others.
        foreach (string name in names.Where(name => !IsDigestOfContent(name)).OrderBy(name => name == AccessList))
        {
            if (!TryCopy(name, oldPath, newPath, file))
            {
                warn(name == AccessList ? "the file's access list could not be kept" : $"the file's extended attribute {name} could not be kept");
                keptAccess &= name != AccessList;
            }
        }

        return keptAccess;
    }

    // The kernel makes these again for the new bytes.
    private static bool IsDigestOfContent(string name) => name is "security.ima" or "security.evm";

    private static bool TryCopy(string name, string oldPath, string newPath, Descriptor file)
    {
        if (Value(oldPath, name) is not { } value)
        {
            return false;
        }

        if (Posix.SetAttribute(file.Number, ToBytes(name), value, value.Length, 0) == 0)
        {
            return true;
        }

        // A security label that we may not set is mostly the one that the new file has anyway.
        return Value(newPath, name) is { } given && given.AsSpan().SequenceEqual(value);
    }

    // Null when they cannot be listed.
    private static string[]? Names(string path)
    {
        nint needed = Posix.ListAttributes(path, [], 0);
        if (needed == 0 || (needed < 0 && Errno.MeansUnsupported(Errno.Last)))
        {
            return [];
        }

        byte[] list = new byte[MostBytes];
        nint length = Posix.ListAttributes(path, list, list.Length);
        return length < 0 ? null : Encoding.Latin1.GetString(list, 0, (int)length).Split('\0', StringSplitOptions.RemoveEmptyEntries);
    }

    private static byte[]? Value(string path, string name)
    {
        byte[] value = new byte[MostBytes];
        nint length = Posix.GetAttribute(path, ToBytes(name), value, value.Length);
        return length < 0 ? null : value[..(int)length];
    }

    private static byte[] ToBytes(string name) => Encoding.Latin1.GetBytes(name + '\0');
}

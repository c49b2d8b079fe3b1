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
        string[]? names = Names(oldPath);
        if (names is null)
        {
            warn("the file's access list and extended attributes could not be read, so they were not kept");
            names = [];
        }

        bool keptAccess = true;
        if (!names.Contains(AccessList) && !TryRemoveInheritedList(newPath, file))
        {
            warn("the access list that the folder gives to new files could not be taken off");
            keptAccess = false;
        }

        foreach (string name in names)
        {
            bool isCopiedHere = name != AccessList && !IsDigestOfContent(name);
            if (isCopiedHere && !TryCopy(name, oldPath, newPath, file))
            {
                warn($"the file's extended attribute {name} could not be kept");
            }
        }

        // The access list goes last, since it may take away the right to set the others.
        if (names.Contains(AccessList) && !TryCopy(AccessList, oldPath, newPath, file))
        {
            warn("the file's access list could not be kept");
            keptAccess = false;
        }

        return keptAccess;
    }

    // A new file gets its folder's default access list, which may let in more people than the old one did.
    private static bool TryRemoveInheritedList(string newPath, Descriptor file)
    {
        string[]? names = Names(newPath);
        if (names is not null && !names.Contains(AccessList))
        {
            return true;
        }

        if (Posix.RemoveAttribute(file.Number, ToCString(AccessList)) == 0)
        {
            return true;
        }

        return Value(newPath, AccessList) is null;
    }

    // The kernel makes these again for the new bytes.
    private static bool IsDigestOfContent(string name) => name is "security.ima" or "security.evm";

    private static bool TryCopy(string name, string oldPath, string newPath, Descriptor file)
    {
        if (Value(oldPath, name) is not { } value)
        {
            return false;
        }

        if (Posix.SetAttribute(file.Number, ToCString(name), value, value.Length, flags: 0) == 0)
        {
            return true;
        }

        // A security label that we may not set is mostly the one that the new file has anyway.
        byte[]? given = Value(newPath, name);
        return given is not null && given.AsSpan().SequenceEqual(value);
    }

    // Null when they cannot be listed.
    private static string[]? Names(string path)
    {
        nint neededBytes = Posix.ListAttributes(path, [], size: 0);
        bool isUnsupported = neededBytes < 0 && Errno.MeansUnsupported(Errno.Last);
        if (neededBytes == 0 || isUnsupported)
        {
            return [];
        }

        byte[] list = new byte[MostBytes];
        nint length = Posix.ListAttributes(path, list, list.Length);
        if (length < 0)
        {
            return null;
        }

        return Encoding.Latin1.GetString(list, 0, (int)length).Split('\0', StringSplitOptions.RemoveEmptyEntries);
    }

    // Null when the file has no such attribute, or it cannot be read.
    private static byte[]? Value(string path, string name)
    {
        byte[] value = new byte[MostBytes];
        nint length = Posix.GetAttribute(path, ToCString(name), value, value.Length);
        if (length < 0)
        {
            return null;
        }

        return value[..(int)length];
    }

    private static byte[] ToCString(string name) => Encoding.Latin1.GetBytes(name + '\0');
}

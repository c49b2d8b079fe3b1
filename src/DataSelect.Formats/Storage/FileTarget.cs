using System.Globalization;

namespace DataSelect.Formats;

/// <summary>
/// The file that a path named when this was made. A later change of the working folder or of a link does not move it.
/// </summary>
/// <remarks>Off Windows no <c>..</c> is folded as text: only the kernel knows where <c>link/..</c> leads.</remarks>
internal sealed class FileTarget
{
    private const int MostLinks = 40;

    // What decoding makes of bytes that are not UTF-8.
    private const char ReplacementCharacter = '\uFFFD';

    private string _folder = "";
    private string _leaf = "";

    // Set when the folder has no absolute path that leads to it, as below a folder that we may not enter.
    private string? _workingFolder;

    private FileTarget(string name) => Name = name;

    /// <summary>The path as it was given, for messages.</summary>
    public string Name { get; }

    /// <summary>The folder that holds the file, with every symbolic link followed.</summary>
    public string Folder
    {
        get
        {
            bool workingFolderHasMoved = _workingFolder is not null && _workingFolder != WorkingFolder();
            if (workingFolderHasMoved)
            {
                return Path.Join(_workingFolder, _folder);
            }

            return _folder;
        }
    }

    /// <summary>The path to give to the system.</summary>
    public string Location => Path.Join(Folder, _leaf);

    public FileIdentity FolderIdentity { get; private set; }

    /// <summary>Equal for two paths to one entry of one folder.</summary>
    public FolderEntry Entry => new(FolderIdentity, FolderIdentity.IsKnown ? _leaf : Location);

    /// <summary>
    /// The descriptor of this process that the path names, as <c>/dev/fd/3</c> and <c>/dev/stderr</c> do.
    /// </summary>
    public int? OwnDescriptor { get; private set; }

    /// <summary>Whether the path names an open descriptor of any process.</summary>
    public bool NamesDescriptor { get; private set; }

    /// <summary>
    /// Whether <see cref="Location"/> is still a link, which only the kernel can follow and a rename would replace.
    /// </summary>
    public bool EndsInLink { get; private set; }

    public static FileTarget Of(string name) => FileErrors.Guard(name, "read", () => Resolve(name));

    /// <summary>The targets of some paths, each once.</summary>
    public static FileTarget[] Distinct(IEnumerable<string> names) =>
        [.. names.Select(Of).DistinctBy(target => target.Entry)];

    public FileFacts? Inspect() => FileFacts.Of(Location);

    /// <summary>The way to the file from the working folder, without links and with forward slashes.</summary>
    public string RelativePath()
    {
        string path = Location;
        if (Path.IsPathRooted(path))
        {
            path = Path.GetRelativePath(WorkingFolder() ?? "/", path);
        }

        return path.Replace(Path.DirectorySeparatorChar, '/');
    }

    private static FileTarget Resolve(string name)
    {
        FileErrors.RequireValidName(name);
        FileTarget target = new(name);
        if (OperatingSystem.IsWindows())
        {
            target.ResolveOnWindows();
        }
        else
        {
            target.ResolveOnUnix();
        }

        return target;
    }

    private static string? WorkingFolder()
    {
        try
        {
            return Environment.CurrentDirectory;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            // It has been deleted.
            return null;
        }
    }

    private static bool HoldsDescriptors(string folder)
    {
        if (folder == "/dev/fd")
        {
            return true;
        }

        return folder.StartsWith("/proc/", StringComparison.Ordinal)
            && folder.EndsWith("/fd", StringComparison.Ordinal);
    }

    private static bool HoldsOwnDescriptors(string folder) =>
        folder == "/dev/fd" || folder.StartsWith(Posix.RealPath("/proc/self") + "/", StringComparison.Ordinal);

    private void ResolveOnWindows()
    {
        FileSystemInfo file = new FileInfo(Name);
        if (file.LinkTarget is not null)
        {
            file = file.ResolveLinkTarget(returnFinalTarget: true)!;
        }

        string location = file.FullName;
        _folder = Path.GetDirectoryName(location) ?? location;
        _leaf = Path.GetFileName(location);
    }

    private void ResolveOnUnix()
    {
        MoveTo(Name);
        FollowLinks();
        if (!Path.IsPathRooted(_folder))
        {
            _workingFolder = WorkingFolder();
        }
    }

    private void FollowLinks()
    {
        int followed = 0;
        while (Posix.ReadLink(Path.Join(_folder, _leaf)) is { } link)
        {
            if (followed == MostLinks || !CanFollow(link))
            {
                EndsInLink = true;
                return;
            }

            MoveTo(Path.Combine(_folder, link));
            followed++;
        }
    }

    private void MoveTo(string path)
    {
        int leafStart = path.LastIndexOf('/') + 1;
        _leaf = path[leafStart..];
        _folder = leafStart == 0 ? "." : path[..leafStart];
        FolderIdentity = FileFacts.Of(_folder)?.Identity ?? default;

        // realpath can name another folder: /proc/PID/root of a container reads as "/".
        if (Posix.RealPath(_folder) is { } real && FileFacts.Of(real)?.Identity == FolderIdentity)
        {
            _folder = real;
        }

        if (!NamesDescriptor && HoldsDescriptors(_folder))
        {
            NoteDescriptor();
        }
    }

    private void NoteDescriptor()
    {
        if (!int.TryParse(_leaf, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            return;
        }

        NamesDescriptor = true;
        if (HoldsOwnDescriptors(_folder))
        {
            OwnDescriptor = number;
        }
    }

    private bool CanFollow(string link)
    {
        // The link holds bytes that are not UTF-8, which a string cannot give back.
        if (link.Contains(ReplacementCharacter, StringComparison.Ordinal))
        {
            return false;
        }

        // A descriptor's link may hold "pipe:[7]", or the name that a deleted file had.
        FileFacts? followed = FileFacts.Of(Path.Join(_folder, _leaf));
        if (HoldsDescriptors(_folder))
        {
            return followed is not null && followed.Identity == FileFacts.Of(Path.Combine(_folder, link))?.Identity;
        }

        // The kernel refuses to follow another user's link in a folder such as /tmp, and so do we.
        return followed is not null || Errno.Last != Errno.AccessDenied;
    }
}

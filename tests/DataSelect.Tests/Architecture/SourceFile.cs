using System.Text.RegularExpressions;

namespace DataSelect.Tests;

/// <summary>A C# file of the product, and the names that it declares and uses.</summary>
/// <remarks>Namespaces do not follow the folders, so only the text can tell which folder uses which.</remarks>
internal sealed partial class SourceFile(string path, string text)
{
    /// <summary>From the project's folder, with forward slashes.</summary>
    public string Path => path;

    /// <summary>The top folder, or for an adapter its own folder, such as <c>Adapters/Yaml</c>.</summary>
    public string Room
    {
        get
        {
            string[] parts = path.Split('/');
            return parts[0] == "Adapters" ? $"{parts[0]}/{parts[1]}" : parts[0];
        }
    }

    /// <summary>The text without its comments, which may mention anything.</summary>
    public string Code { get; } = CommentOrLiteral().Replace(text, match => match.Groups["literal"].Value);

    /// <summary>Its types and extension methods.</summary>
    public IEnumerable<string> Declared => Names(TypeDeclaration()).Concat(Names(ExtensionDeclaration()));

    /// <summary>The words that may be a type or an extension method of another file.</summary>
    public IEnumerable<string> Used => Names(NameInUse()).Distinct();

    public static SourceFile[] OfProject(string project)
    {
        string root = Repository.PathOf($"src/{project}");
        List<SourceFile> files = [];
        foreach (string file in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            string relative = System.IO.Path.GetRelativePath(root, file).Replace('\\', '/');
            bool isGenerated = relative.StartsWith("obj/", StringComparison.Ordinal);
            if (!isGenerated)
            {
                files.Add(new SourceFile(relative, File.ReadAllText(file)));
            }
        }

        return [.. files];
    }

    private IEnumerable<string> Names(Regex pattern) =>
        pattern.Matches(Code).Select(match => match.Groups["name"].Value);

    // Literals are matched too, so that the slashes in "http://" start no comment.
    [GeneratedRegex("""(?<literal>"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])')|//.*""")]
    private static partial Regex CommentOrLiteral();

    [GeneratedRegex(
        @"^(public|internal) [a-z ]*(class|struct|record|enum|interface) (?<name>[A-Z]\w*)",
        RegexOptions.Multiline)]
    private static partial Regex TypeDeclaration();

    [GeneratedRegex(@"(?<name>\w+)\(\s*this \w")]
    private static partial Regex ExtensionDeclaration();

    [GeneratedRegex(
        """
          DataSelect(\.Formats)?\.(?<name>[A-Z]\w*)      # a type with its namespace
        | (?<![\w.]) (?<name>[A-Z]\w*) \b (?!\ =\ \d)    # a word on its own, unless it declares a constant
        | \.(?<name>[A-Z]\w*)\(                          # a call
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NameInUse();
}

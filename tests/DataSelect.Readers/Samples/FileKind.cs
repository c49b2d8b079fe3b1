using System.Text.RegularExpressions;

namespace DataSelect.Readers;

/// <summary>A kind of file, how a small one is laid out, and the programs that read it.</summary>
/// <param name="Name">What picks it on the command line.</param>
/// <param name="FileName">What tells DataSelect the format and the dialect.</param>
/// <param name="Readers">The programs that judge it.</param>
internal sealed record FileKind(string Name, string FileName, params RealReader[] Readers)
{
    public const string ValueBefore = "first";
    private const string ValueAfter = "last";

    /// <summary>The map that holds the entries, or null when they are at the root.</summary>
    public string? Section { get; init; } = "main";

    public string Header { get; init; } = "[main]\n";

    public string Footer { get; init; } = "";

    /// <summary>Makes the text of an entry from a key and a value that are already spelled.</summary>
    public Func<string, string, string> Entry { get; init; } = (key, value) => $"{key} = {value}\n";

    /// <summary>The key that gets the awkward values, and those of its neighbours.</summary>
    public (string Before, string Middle, string After) Keys { get; init; } = ("before", "key", "after");

    /// <summary>What DataSelect puts before a key to say that it is of this kind.</summary>
    public string KeyPrefix { get; init; } = "";

    /// <summary>The quotes that even a plain word needs.</summary>
    public string Quote { get; init; } = "";

    /// <summary>The values that are replaced, as they are written.</summary>
    public string[] OldValues { get; init; } = ["old", "\"old\"", "'old'"];

    /// <summary>What may follow a value, to end it or to continue it.</summary>
    public string[] Endings { get; init; } = [" # note", " ; note", " \\\n  more", "\n  more"];

    public Func<string, IEnumerable<string>> SpellKey { get; init; } = Spellings.OnLines;

    public Func<string, IEnumerable<string>> SpellValue { get; init; } = Spellings.OnLines;

    /// <summary>Whether the reader computes what DataSelect shows as text, as PHP makes 1 of <c>yes</c>.</summary>
    public bool Computes { get; init; }

    /// <summary>Whether blanks alone may be read as nothing, as the indentation in an empty XML element is.</summary>
    public bool HasBlankLayout { get; init; }

    /// <summary>Whether the first of the readers expands <c>${NAME}</c>.</summary>
    public bool HasReferences { get; init; }

    /// <summary>The spellings that DataSelect is known to read otherwise. What it writes is still judged.</summary>
    public Regex? KnownDifference { get; init; }

    public bool IsKnownToDiffer(string file) => KnownDifference?.IsMatch(file) ?? false;

    /// <summary>A file that has just the neighbours of the middle key.</summary>
    public string FileOfNeighbours() => FileAround("");

    /// <summary>Files in which a sample is spelled in each of the ways that might work.</summary>
    public IEnumerable<string> FilesSpelling(Sample sample)
    {
        if (sample.Key == Keys.Middle)
        {
            return SpellValue(sample.Value).Distinct().Select(FileWithValue);
        }

        return SpellKey(Unprefixed(sample.Key)).Distinct().Select(key => FileWith(key, Quoted(sample.Value)));
    }

    /// <summary>A file in which the middle key has a value that is already spelled.</summary>
    public string FileWithValue(string spelledValue) => FileWith(Unprefixed(Keys.Middle), spelledValue);

    /// <summary>What a reader should get from a file that holds a sample.</summary>
    public Reading Expected(Sample sample) => Reading.Of(
    [
        (NameOf(Keys.Before), ValueBefore),
        (NameOf(sample.Key), sample.Value),
        (NameOf(Keys.After), ValueAfter),
    ]);

    public string NameOf(string key) => Section is null ? key : $"{Section}.{key}";

    private string FileWith(string spelledKey, string spelledValue) => FileAround(Entry(spelledKey, spelledValue));

    private string FileAround(string entry)
    {
        string before = Entry(Unprefixed(Keys.Before), Quoted(ValueBefore));
        string after = Entry(Unprefixed(Keys.After), Quoted(ValueAfter));
        return Header + before + entry + after + Footer;
    }

    private string Quoted(string word) => Quote + word + Quote;

    private string Unprefixed(string key) => key[KeyPrefix.Length..];
}

namespace DataSelect.Formats;

/// <summary>What sets one dialect apart. The one reader, writer and editor all follow it.</summary>
/// <remarks>The defaults are those of the plain dialect, and <see cref="IniRuleTable"/> has the others.</remarks>
internal sealed record IniRules
{
    /// <summary>The program that reads the file, as messages name it.</summary>
    public string Reader { get; init; } = "INI";

    /// <summary>How values are quoted, escaped and continued.</summary>
    public IniValues Values { get; init; } = new PlainValues();

    /// <summary>The characters that end a key. When null, <see cref="IniText"/> guesses for each line.</summary>
    public string? Separators { get; init; }

    /// <summary>What stands between a new key and its value when there is no line to copy.</summary>
    public string UsualSeparator { get; init; } = " = ";

    /// <summary>What starts a comment after a value. New ones use the first. Any dialect has comment lines.</summary>
    public string[] TrailingComments { get; init; } = [";", "#"];

    /// <summary>Whether a comment may follow a key that has no value.</summary>
    public bool CommentMayFollowBareKey { get; init; } = true;

    /// <summary>Whether a comment may follow a value in quotes.</summary>
    public bool CommentMayFollowQuotes { get; init; } = true;

    /// <summary>Whether an entry may stand on the line of its header, as in <c>[core] bare = true</c>.</summary>
    public bool EntryMayFollowHeader { get; init; }

    /// <summary>Whether a line that starts with <c>!</c> is a directive, which belongs to no section.</summary>
    public bool HasDirectives { get; init; }

    /// <summary>Whether the reader takes no key above the first header.</summary>
    public bool NeedsSection { get; init; }

    /// <summary>Whether the reader takes a key or a section twice.</summary>
    public bool AllowsRepeats { get; init; } = true;

    /// <summary>Whether every repeat of this key counts, and not only the last.</summary>
    public Func<string, bool> AddsUp { get; init; } = _ => false;

    /// <summary>Whether each repeat of this section describes a thing of its own. Otherwise they are merged.</summary>
    public Func<string, bool> StandsApart { get; init; } = _ => false;

    /// <summary>Whether this section or directive overrides what stands above it, and yields to what follows.</summary>
    public Func<string, bool> IsOrderedSection { get; init; } = _ => false;

    /// <summary>Whether the order of this key among the others of its kind counts.</summary>
    public Func<string, bool> IsOrderedKey { get; init; } = _ => false;

    /// <summary>How the reader wants a list as one value. When null, each item gets a key with its index.</summary>
    public Func<IEnumerable<string>, string>? JoinList { get; init; }

    /// <summary>Whether null is written as a key alone, which switches an option on.</summary>
    public bool WritesNullAlone { get; init; }

    /// <summary>Whether a key alone means true, and an empty value false.</summary>
    public bool BareKeyIsTrue { get; init; }

    /// <summary>Whether settings go by their whole dotted name, whatever section they stand in.</summary>
    public bool HasGlobalNames { get; init; }

    /// <summary>Which spellings are the same key, where not only equal ones are.</summary>
    public IEqualityComparer<string>? KeyComparer { get; init; }

    /// <summary>Which spellings are the same section, where not only equal ones are.</summary>
    public IEqualityComparer<string>? SectionComparer { get; init; }

    /// <summary>Why the reader would refuse this key, beyond what all dialects do; or null.</summary>
    public Func<string, string?> KeyFault { get; init; } = _ => null;

    /// <summary>Why the reader would refuse this name of a section, beyond what all dialects do; or null.</summary>
    public Func<string, string?> SectionFault { get; init; } = _ => null;

    /// <summary>Whether no program in particular is known to read the file.</summary>
    public bool IsPlain => Values is PlainValues;

    /// <summary>The rules by which a source was read, or null when that was not as INI.</summary>
    public static IniRules? Of(SourceText? source)
    {
        if (source?.Format is not IniFormat format)
        {
            return null;
        }

        return IniRuleTable.For(format.DialectOf(source.Name));
    }

    public bool IsDirective(string key) => HasDirectives && key.StartsWith('!');
}

using System.Text.RegularExpressions;

namespace DataSelect.Patterns;

/// <summary>A regular expression in Perl's notation that matches code points, where the framework's matches UTF-16 units.</summary>
internal sealed class CodePointRegex
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly string _pattern;
    private readonly RegexOptions _options;
    private readonly Regex _narrow;
    private Regex? _wide;

    /// <exception cref="ArgumentException">The pattern is not valid.</exception>
    public CodePointRegex(string pattern, RegexOptions options)
    {
        (_pattern, _options) = (pattern, options | RegexOptions.CultureInvariant);
        PatternTranslator translator = new(pattern, options, wide: false);
        _narrow = Compile(translator.Translate());
        GroupNames = translator.GroupNames;
    }

    /// <summary>The name of each group from left to right, or null where it has none.</summary>
    public IReadOnlyList<string?> GroupNames { get; }

    public static bool HasPairs(ReadOnlySpan<char> text) => text.ContainsAnyInRange('\uD800', '\uDFFF');

    public bool IsMatch(string text) => Guard(() => For(text).IsMatch(text));

    /// <summary>The matches that do not overlap, from the left.</summary>
    public IEnumerable<Match> Matches(string text)
    {
        for (Match match = Guard(() => For(text).Match(text)); match.Success; match = Guard(match.NextMatch))
        {
            if (match.Index == text.Length || !char.IsLowSurrogate(text[match.Index]))
            {
                yield return match;
            }
        }
    }

    private static T Guard<T>(Func<T> match)
    {
        try
        {
            return match();
        }
        catch (RegexMatchTimeoutException)
        {
            throw new LimitException($"a regular expression took longer than the limit of {Patience.Seconds} seconds for one match");
        }
    }

    // Spelling out surrogate pairs makes a pattern slow, so that form is built only for text that has them.
    private Regex For(string text) => HasPairs(text) ? _wide ??= Compile(new PatternTranslator(_pattern, _options, wide: true).Translate()) : _narrow;

    private Regex Compile(string translated)
    {
        try
        {
            return new Regex(translated, _options, Patience);
        }
        catch (NotSupportedException)
        {
            // The linear engine refuses very large counts.
            return new Regex(translated, _options & ~RegexOptions.NonBacktracking, Patience);
        }
    }
}

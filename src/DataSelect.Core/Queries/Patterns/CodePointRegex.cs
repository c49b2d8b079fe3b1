using System.Text.RegularExpressions;

namespace DataSelect.Patterns;

/// <summary>
/// A regular expression in Perl's notation that matches code points, where the framework's matches UTF-16 units.
/// </summary>
internal sealed class CodePointRegex
{
    private const int SecondsPerMatch = 10;

    private readonly string _pattern;
    private readonly RegexOptions _options;

    // The narrow form is for text without surrogate pairs, and the wide one for text with them.
    private readonly Regex _narrow;
    private Regex? _wide;

    /// <exception cref="ArgumentException">The pattern is not valid.</exception>
    public CodePointRegex(string pattern, RegexOptions options)
    {
        _pattern = pattern;
        _options = options | RegexOptions.CultureInvariant;

        PatternTranslator translator = new(pattern, options, wide: false);
        _narrow = Compile(translator.Translate());
        GroupNames = translator.GroupNames;
    }

    /// <summary>The name of each group from left to right, or null where it has none.</summary>
    public IReadOnlyList<string?> GroupNames { get; }

    public bool IsMatch(string text) => WithinTimeLimit(() => FormFor(text).IsMatch(text));

    /// <summary>The matches that do not overlap, from the left.</summary>
    public IEnumerable<Match> Matches(string text)
    {
        Match match = WithinTimeLimit(() => FormFor(text).Match(text));
        while (match.Success)
        {
            if (!StartsInsidePair(match, text))
            {
                yield return match;
            }

            match = WithinTimeLimit(match.NextMatch);
        }
    }

    // An empty pattern, for one, also matches between the two halves of an emoji.
    private static bool StartsInsidePair(Match match, string text) =>
        match.Index < text.Length && char.IsLowSurrogate(text[match.Index]);

    private static T WithinTimeLimit<T>(Func<T> search)
    {
        try
        {
            return search();
        }
        catch (RegexMatchTimeoutException)
        {
            throw new LimitException(
                $"a regular expression took longer than the limit of {SecondsPerMatch} seconds for one match");
        }
    }

    private Regex FormFor(string text)
    {
        if (!CodePointText.HasPairs(text))
        {
            return _narrow;
        }

        // Spelling out surrogate pairs makes a pattern slow, so that form is built only for text that has them.
        _wide ??= Compile(new PatternTranslator(_pattern, _options, wide: true).Translate());
        return _wide;
    }

    private Regex Compile(string translated)
    {
        TimeSpan timeout = TimeSpan.FromSeconds(SecondsPerMatch);
        try
        {
            return new Regex(translated, _options, timeout);
        }
        catch (NotSupportedException)
        {
            // The linear engine refuses very large counts.
            return new Regex(translated, _options & ~RegexOptions.NonBacktracking, timeout);
        }
    }
}

using System.CommandLine;

namespace DataSelect.Cli;

/// <summary>The flags of one command line, bound by System.CommandLine.</summary>
internal sealed class FlagValues
{
    // It goes in front of each text, so that the parser looks for no flag or separator in a value such as --out=x.
    private const char Guard = '\'';

    private readonly Dictionary<Flag, Option> _options = [];
    private readonly ParseResult _parsed;

    public FlagValues(string command, List<GivenFlag> given)
    {
        Command parser = new(command);
        List<string> words = [];
        foreach ((Flag flag, string value) in given)
        {
            if (!_options.ContainsKey(flag))
            {
                Option option = OptionFor(flag);
                _options.Add(flag, option);
                parser.Options.Add(option);
            }

            words.Add(flag.Name);
            words.Add(flag.Kind == FlagKind.Number ? value : Guard + value);
        }

        ParserConfiguration wordsAsTheyAre = new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
        _parsed = parser.Parse(words, wordsAsTheyAre);
        if (_parsed.Errors.Count > 0)
        {
            throw new UsageException(ExplainError(given));
        }
    }

    public bool Has(Flag flag) => _options.ContainsKey(flag);

    public string[] Texts(Flag flag)
    {
        if (!_options.TryGetValue(flag, out Option? option))
        {
            return [];
        }

        string[] guarded = _parsed.GetValue((Option<string[]>)option)!;
        return Array.ConvertAll(guarded, WithoutGuard);
    }

    /// <summary>The last value, when the flag is given twice.</summary>
    public long? Number(Flag flag)
    {
        if (!_options.TryGetValue(flag, out Option? option))
        {
            return null;
        }

        long[] numbers = _parsed.GetValue((Option<long[]>)option)!;
        return numbers[^1];
    }

    private static Option OptionFor(Flag flag)
    {
        if (flag.Kind == FlagKind.Number)
        {
            return new Option<long[]>(flag.Name);
        }

        return new Option<string[]>(flag.Name);
    }

    private static string WithoutGuard(string text) => text[1..];

    private string ExplainError(List<GivenFlag> given)
    {
        foreach ((Flag flag, string value) in given)
        {
            if (flag.Kind == FlagKind.Number && !long.TryParse(value, out _))
            {
                return $"{flag.Name} takes a whole number, not {JsonText.Quote(value)}";
            }
        }

        return _parsed.Errors[0].Message.TrimEnd('.');
    }
}

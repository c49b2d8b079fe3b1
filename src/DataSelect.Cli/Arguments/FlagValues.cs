using System.CommandLine;

namespace DataSelect.Cli;

/// <summary>The flags of one command line, bound by System.CommandLine.</summary>
internal sealed class FlagValues
{
    // In front of text, it keeps the parser from looking for flags and separators inside.
    private const char Guard = '\'';

    private readonly Dictionary<Flag, Option> _options = [];
    private readonly ParseResult _parsed;

    public FlagValues(string command, List<GivenFlag> given)
    {
        Command parser = new(command);
        List<string> words = [];
        foreach (GivenFlag each in given)
        {
            Flag flag = each.Flag;
            if (!_options.ContainsKey(flag))
            {
                parser.Options.Add(_options[flag] = flag.Kind == FlagKind.Number ? new Option<long[]>(flag.Name) : new Option<string[]>(flag.Name));
            }

            words.Add(flag.Name);
            words.Add(flag.Kind == FlagKind.Number ? each.Value : Guard + each.Value);
        }

        _parsed = parser.Parse(words, new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        if (_parsed.Errors.Count > 0)
        {
            throw new UsageException(given.Find(each => each.Flag.Kind == FlagKind.Number && !long.TryParse(each.Value, out _)) is { } wrong
                ? $"{wrong.Flag.Name} takes a whole number, not {JsonText.Quote(wrong.Value)}"
                : _parsed.Errors[0].Message.TrimEnd('.'));
        }
    }

    public bool Has(Flag flag) => _options.ContainsKey(flag);

    public string[] Texts(Flag flag) => Has(flag) ? Array.ConvertAll(_parsed.GetValue((Option<string[]>)_options[flag])!, text => text[1..]) : [];

    /// <summary>The last value, when the flag is given twice.</summary>
    public long? Number(Flag flag) => Has(flag) ? _parsed.GetValue((Option<long[]>)_options[flag])![^1] : null;
}

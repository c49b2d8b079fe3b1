namespace DataSelect.Cli;

/// <summary>The errors for flags that are used wrongly.</summary>
internal static class FlagErrors
{
    // A flag is suggested only if it starts with this many of the same characters, dashes included.
    private const int SharedStartLength = 4;

    public static UsageException NeedsValue(Flag flag) =>
        new($"{flag.Name} needs a value: {flag.Name} {flag.ValueName}");

    public static UsageException TakesNoValue(Flag flag) => new($"{flag.Name} takes no value");

    public static UsageException Conflict(Flag flag, Flag other) =>
        new($"{flag.Name} and {other.Name} cannot be used together");

    public static UsageException OutOfRange(Flag flag, long value, long least, long most)
    {
        bool hasNoUsefulMaximum = most >= int.MaxValue;
        if (value < least && hasNoUsefulMaximum)
        {
            return new UsageException($"{flag.Name} must be at least {least}");
        }

        return new UsageException($"{flag.Name} must be from {least} to {most}");
    }

    public static UsageException Unknown(string word, bool mayBeText, ICommand command, Flags flags)
    {
        string message = $"unknown flag {word}; ";
        if (NearestName(word, flags) is { } nearest)
        {
            message += $"did you mean {nearest}? ";
        }

        if (mayBeText)
        {
            return new UsageException(message + "a value that looks like a flag goes after --");
        }

        return new UsageException(message + SeeHelp(command));
    }

    public static UsageException OfAnotherCommand(Flag flag, ICommand command, Flags flags)
    {
        string message = $"{command.Name} has no flag {flag.Name}; ";
        if (command is EvalCommand)
        {
            message += HintForJqUsers(flag, flags);
        }

        return new UsageException(message + SeeHelp(command));
    }

    private static string SeeHelp(ICommand command) => $"see dsel {command.Name} --help";

    private static string? NearestName(string word, Flags flags)
    {
        int SharedLength(string name) => name.AsSpan().CommonPrefixLength(word);

        return flags.All
            .SelectMany(flag => flag.Names)
            .Where(name => SharedLength(name) >= SharedStartLength)
            .MaxBy(SharedLength);
    }

    private static string HintForJqUsers(Flag flag, Flags flags)
    {
        if (flag == flags.Null)
        {
            return "jq's -n is --null-input; ";
        }

        if (flag == flags.Selector)
        {
            return "jq's -s is --slurp; ";
        }

        return "";
    }
}

using System.Text.RegularExpressions;
using DataSelect.Patterns;

namespace DataSelect.Expressions;

/// <summary>One call of a regular-expression function: it reads the arguments, and keeps what it compiles.</summary>
/// <param name="impliedFlags">The flags that the function adds to those that it is given.</param>
internal sealed class RegexCallSite(string impliedFlags)
{
    private readonly RecentPatterns<(string Pattern, string Flags), CodePointRegex> _compiled =
        new(key => Compile(key.Pattern, key.Flags));

    /// <summary>Prepares to search the input, given the values of the pattern and perhaps of the flags.</summary>
    public RegexSearch Search(Node input, Node[] arguments)
    {
        // The two may also come as one list: test(["a", "i"]).
        if (arguments is [ListNode { Count: > 0 } list])
        {
            arguments = [.. list];
        }

        string text = input.AsText("cannot be matched, as it is not a string");
        string flags = impliedFlags;
        if (arguments.Length > 1 && !arguments[1].IsNull)
        {
            flags += arguments[1].AsText("is not a string");
        }

        string pattern = arguments[0].AsText("is not a string");
        return new RegexSearch(text, _compiled[(pattern, flags)], flags);
    }

    private static CodePointRegex Compile(string pattern, string flags)
    {
        RegexOptions options = OptionsFor(flags);
        try
        {
            return new CodePointRegex(pattern, options);
        }
        catch (ArgumentException error)
        {
            throw new RaisedError($"{JsonText.Quote(pattern)} is not a valid regular expression: {ReasonOf(error)}");
        }
    }

    private static RegexOptions OptionsFor(string flags)
    {
        RegexOptions options = RegexOptions.None;
        foreach (char flag in flags)
        {
            options |= flag switch
            {
                'i' => RegexOptions.IgnoreCase,
                'x' => RegexOptions.IgnorePatternWhitespace,
                'm' or 'p' => RegexOptions.Singleline,
                'g' or 'n' or 's' => RegexOptions.None,
                _ => throw new RaisedError($"{flags} is not a valid modifier string"),
            };
        }

        return options;
    }

    private static string ReasonOf(ArgumentException error)
    {
        if (error is not RegexParseException)
        {
            return error.Message;
        }

        // The framework's first sentence repeats the pattern, and its last has the reason.
        const string SentenceEnd = ". ";
        int lastSentence = error.Message.LastIndexOf(SentenceEnd, StringComparison.Ordinal) + SentenceEnd.Length;
        return error.Message[lastSentence..].TrimEnd('.');
    }
}

using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>Tells the role of an action by its first word.</summary>
internal static partial class YamlActionRoles
{
    // Of "{{", "{%" and "{#", and of what closes each.
    private const int DelimiterLength = 2;

    public static YamlActionRole Of(string action)
    {
        bool isComment = action.StartsWith("{#", StringComparison.Ordinal);
        if (isComment)
        {
            return YamlActionRole.Silent;
        }

        // A sign beside a delimiter, as in "{{- x -}}", only tells the engine what to do with blanks.
        string body = action[DelimiterLength..^DelimiterLength].Trim('-', '+').Trim();
        string word = FirstWord().Match(body).Value;
        bool isStatement = action.StartsWith("{%", StringComparison.Ordinal);
        return isStatement ? OfStatement(word, body) : OfExpression(word, body);
    }

    // Jinja's {% … %}.
    private static YamlActionRole OfStatement(string word, string body) => word switch
    {
        "for" => YamlActionRole.Loop,
        "if" or "call" or "filter" or "block" or "with" or "raw" or "autoescape" or "trans" => YamlActionRole.Open,
        "macro" or "load_yaml" or "load_json" or "load_text" => YamlActionRole.Definition,
        "set" when !body.Contains('=', StringComparison.Ordinal) => YamlActionRole.Definition,
        "else" or "elif" => YamlActionRole.Else,
        "include" => YamlActionRole.Output,
        ['e', 'n', 'd', ..] => YamlActionRole.Close,
        _ => YamlActionRole.Silent,
    };

    // Go's {{ … }}. Jinja's has no keywords, so there "range" is a name when no argument follows.
    private static YamlActionRole OfExpression(string word, string body)
    {
        bool isAlone = body == word;
        bool hasArgument = !isAlone && char.IsWhiteSpace(body[word.Length]);
        return word switch
        {
            "if" => YamlActionRole.Open,
            "with" or "block" when hasArgument => YamlActionRole.Open,
            "define" when hasArgument => YamlActionRole.Definition,
            "range" when hasArgument => YamlActionRole.Loop,
            "else" => YamlActionRole.Else,
            "end" when isAlone => YamlActionRole.Close,
            "break" or "continue" when isAlone => YamlActionRole.Silent,
            "fail" when hasArgument => YamlActionRole.Silent,
            _ when CommentOrAssignment().IsMatch(body) => YamlActionRole.Silent,
            _ => YamlActionRole.Output,
        };
    }

    [GeneratedRegex(@"^\w*")]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"^(?:/\*|\$\w*\s*:?=)")]
    private static partial Regex CommentOrAssignment();
}

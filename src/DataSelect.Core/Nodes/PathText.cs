using System.Globalization;
using System.Text;

namespace DataSelect;

/// <summary>Writes a <see cref="NodePath"/> in each of the notations for paths.</summary>
internal static class PathText
{
    public static string AsSelector(NodePath path)
    {
        if (path.Parent is null)
        {
            return ".";
        }

        StringBuilder text = new();
        foreach (NodePath step in path.Steps())
        {
            // A selector starts with a dot even when its first step is an index.
            if (step.Key is not null || text.Length == 0)
            {
                text.Append('.');
            }

            if (step.Embedded is { } document)
            {
                text.Append("[@").Append(document.Name).Append(']');
            }
            else if (step.Key is null)
            {
                text.Append(CultureInfo.InvariantCulture, $"[{step.Index}]");
            }
            else if (NeedsQuotes(step.Key))
            {
                text.Append(JsonText.Quote(step.Key));
            }
            else
            {
                text.Append(step.Key);
            }
        }

        return text.ToString();
    }

    public static string AsJsonPath(NodePath path)
    {
        StringBuilder text = new("$");
        foreach (NodePath step in StepsOutsideStrings(path, "JSONPath"))
        {
            if (step.Key is null)
            {
                text.Append(CultureInfo.InvariantCulture, $"[{step.Index}]");
            }
            else
            {
                text.Append("['").Append(EscapeForJsonPath(step.Key)).Append("']");
            }
        }

        return text.ToString();
    }

    public static string AsPointer(NodePath path) =>
        string.Concat(StepsOutsideStrings(path, "a JSON pointer").Select(PointerStep));

    private static Stack<NodePath> StepsOutsideStrings(NodePath path, string notation)
    {
        Stack<NodePath> steps = path.Steps();
        if (steps.Any(step => step.Embedded is not null))
        {
            throw new ConversionException($"{path} leads into a string, which {notation} cannot do");
        }

        return steps;
    }

    private static bool NeedsQuotes(string key) => key is "" or "*" or "-" || key.Any(IsSpecialInSelector);

    private static bool IsSpecialInSelector(char character)
    {
        bool isSyntax = character is '.' or '[' or ']' or '(' or ')' or '"' or '\\' or '=';
        return isSyntax || char.IsWhiteSpace(character) || char.IsControl(character);
    }

    // A normalized path has the escapes of JSON, except that it escapes the single quote and not the double one.
    private static string EscapeForJsonPath(string key)
    {
        IEnumerable<string> betweenDoubleQuotes = key.Split('"').Select(EscapeAsJson);
        return string.Join('"', betweenDoubleQuotes).Replace("'", "\\'", StringComparison.Ordinal);
    }

    private static string EscapeAsJson(string text)
    {
        string quoted = JsonText.Quote(text);
        return quoted[1..^1];
    }

    private static string PointerStep(NodePath step)
    {
        if (step.Key is null)
        {
            return "/" + step.Index.ToString(CultureInfo.InvariantCulture);
        }

        string escaped = step.Key
            .Replace("~", "~0", StringComparison.Ordinal)
            .Replace("/", "~1", StringComparison.Ordinal);
        return "/" + escaped;
    }
}

using System.Text;

namespace DataSelect.Formats;

/// <summary>Replaces variables as a shell would, and never runs a command.</summary>
internal sealed class EnvExpander(ReadContext context, Func<string, string?>? outside)
{
    private readonly Dictionary<string, string> _defined = [];
    private long _addedBytes;

    public void Define(string name, string value) => _defined[name] = value;

    /// <summary>The value of a reference such as <c>$NAME</c>, or null when no name follows the dollar sign.</summary>
    /// <param name="text">The value that holds the reference.</param>
    /// <param name="index">Where its dollar sign is. It moves to the last character of the reference.</param>
    /// <param name="offset">Where in the source to report errors and warnings.</param>
    /// <param name="depth">One more for each default that the reference stands in.</param>
    public string? Expand(string text, ref int index, int offset, int depth = 1)
    {
        context.CheckDepth(depth, offset);
        int nameStart = index + 1;
        bool isBraced = text.AsSpan(nameStart).StartsWith('{');
        if (isBraced)
        {
            nameStart++;
        }

        int nameEnd = ShellMarks.NameEnd(text, nameStart);
        if (nameEnd == nameStart)
        {
            return null;
        }

        string name = text[nameStart..nameEnd];
        string? value = _defined.GetValueOrDefault(name) ?? outside?.Invoke(name);
        if (isBraced)
        {
            index = nameEnd;
            value = ApplyDefault(value, text, ref index, offset, depth);
            RequireClosingBrace(text, index, name, offset);
        }
        else
        {
            index = nameEnd - 1;
        }

        if (value is null)
        {
            context.Warn(offset, $"{name} is not set, so it expands to nothing");
            value = "";
        }

        CountAdded(value, offset);
        return value;
    }

    // ${NAME-default} stands in for a variable that is not set, and ${NAME:-default} also for one that is empty.
    // The index moves from the end of the name to the end of the default, if there is one.
    private string? ApplyDefault(string? value, string text, ref int index, int offset, int depth)
    {
        bool replacesEmpty = text.AsSpan(index).StartsWith(":-");
        if (!replacesEmpty && !text.AsSpan(index).StartsWith("-"))
        {
            return value;
        }

        index = text.IndexOf('-', index) + 1;
        StringBuilder fallback = new();
        while (index < text.Length && text[index] != '}')
        {
            if (text[index] == '$' && Expand(text, ref index, offset, depth + 1) is { } replacement)
            {
                fallback.Append(replacement);
            }
            else
            {
                fallback.Append(text[index]);
            }

            index++;
        }

        if (value is null || (replacesEmpty && value.Length == 0))
        {
            return fallback.ToString();
        }

        return value;
    }

    private void RequireClosingBrace(string text, int index, string name, int offset)
    {
        if (index >= text.Length || text[index] != '}')
        {
            throw context.Error(
                offset,
                $"only ${{{name}}}, ${{{name}:-default}} and ${{{name}-default}} can be expanded");
        }
    }

    private void CountAdded(string value, int offset)
    {
        _addedBytes += Encoding.UTF8.GetByteCount(value);
        if (_addedBytes > context.Limits.MaxExpansion)
        {
            throw new LimitException(
                $"variables expand to more than the limit of {context.Limits.MaxExpansion} bytes (--max-expansion)",
                context.Span(offset, offset, offset));
        }
    }
}

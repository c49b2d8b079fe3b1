using System.Text;

namespace DataSelect.Formats;

/// <summary>Replaces variables as a shell would, and never runs a command.</summary>
internal sealed class EnvExpander(ReadContext context, Func<string, string?>? outside)
{
    private readonly Dictionary<string, string> _defined = [];
    private long _added;

    public void Define(string name, string value) => _defined[name] = value;

    /// <summary>The value of the variable whose dollar sign is at <paramref name="index"/>, which moves to its last character; else null.</summary>
    public string? Expand(string text, ref int index, int offset, int depth = 1)
    {
        context.CheckDepth(depth, offset);
        bool braced = text.AsSpan(index).StartsWith("${");
        int start = index + (braced ? 2 : 1);
        int end = start;
        while (end < text.Length && (char.IsAsciiLetter(text[end]) || text[end] == '_' || (end > start && char.IsAsciiDigit(text[end]))))
        {
            end++;
        }

        if (end == start)
        {
            return null;
        }

        string name = text[start..end];
        string? value = _defined.GetValueOrDefault(name) ?? outside?.Invoke(name);
        index = braced ? end : end - 1;
        if (braced && (text.AsSpan(end).StartsWith(":-") || text.AsSpan(end).StartsWith("-")))
        {
            string fallback = ReadFallback(text, text.IndexOf('-', end) + 1, ref index, offset, depth);
            value = value is null || (value.Length == 0 && text[end] == ':') ? fallback : value;
        }

        if (braced && (index >= text.Length || text[index] != '}'))
        {
            throw context.Error(offset, $"only ${{{name}}}, ${{{name}:-default}} and ${{{name}-default}} can be expanded");
        }

        if (value is null)
        {
            context.Warn(offset, $"{name} is not set, so it expands to nothing");
        }

        _added += Encoding.UTF8.GetByteCount(value ?? "");
        return _added <= context.Limits.MaxExpansion ? value ?? ""
            : throw new LimitException($"variables expand to more than the limit of {context.Limits.MaxExpansion} bytes (--max-expansion)", context.Span(offset, offset, offset));
    }

    private string ReadFallback(string text, int start, ref int index, int offset, int depth)
    {
        StringBuilder fallback = new();
        for (index = start; index < text.Length && text[index] != '}'; index++)
        {
            fallback.Append((text[index] == '$' ? Expand(text, ref index, offset, depth + 1) : null) ?? text[index].ToString());
        }

        return fallback.ToString();
    }
}

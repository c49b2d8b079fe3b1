using System.Text;

namespace DataSelect.Formats;

/// <summary>Values as git has them: quotes may enclose any part, a backslash escapes, and any marker outside quotes starts a comment.</summary>
internal static class GitValues
{
    public static bool AreIn(SourceText source) => source.Name?.Replace('\\', '/').ToUpperInvariant() is { } name
        && (Path.GetExtension(name) is ".GITCONFIG" or ".GITMODULES" || name.EndsWith("GIT/CONFIG", StringComparison.Ordinal));

    public static ScalarNode Read(ReadContext context, int entryStart, int afterSeparator)
    {
        (SourceText source, List<byte> value) = (context.Source, []);
        (int start, int end, int kept, bool isQuoted) = (source.SkipSpaces(afterSeparator), afterSeparator, 0, false);
        for (int at = start; !source.IsLineEnd(at) && (isQuoted || source[at] is not (';' or '#'));)
        {
            char unit = source[at++];
            if (unit == '\\' && source.IsLineEnd(at))
            {
                at = source.NextLine(at);
            }
            else if (unit == '"')
            {
                isQuoted = !isQuoted;
            }
            else
            {
                value.Add((byte)(unit != '\\' ? unit : source[at++] switch
                {
                    'n' => '\n',
                    't' => '\t',
                    'b' => '\b',
                    ('"' or '\\') and char same => same,
                    _ => throw context.Error(at - 2, @"git knows no such escape; write \\ for a backslash"),
                }));
            }

            (end, kept) = isQuoted || unit is not (' ' or '\t') ? (at, value.Count) : (end, kept);
        }

        return isQuoted ? throw context.Error(start, "a quote in this value is never closed")
            : ScalarNode.Create(NodeKind.String, Encoding.UTF8.GetString([.. value.Take(kept)]), context.Span(entryStart, Math.Min(start, end), end));
    }

    public static string Spell(string text, bool wasQuoted)
    {
        string escaped = string.Concat(text.Select(c => c switch { '"' or '\\' => "\\" + c, '\n' => @"\n", '\t' => @"\t", _ => c.ToString() }));
        return wasQuoted || text is [' ', ..] or [.., ' '] || text.AsSpan().ContainsAny(';', '#') ? $"\"{escaped}\"" : escaped;
    }
}

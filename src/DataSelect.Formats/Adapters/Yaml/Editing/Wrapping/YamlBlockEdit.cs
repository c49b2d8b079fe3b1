using System.Text;

namespace DataSelect.Formats;

/// <summary>Changes the text of a block scalar, and leaves its header and the lines that do not differ alone.</summary>
internal sealed class YamlBlockEdit(EditContext context, ScalarNode old, string text)
{
    private readonly SourceText _source = context.Source;
    private readonly int _bodyStart = context.Source.LineEnd(old.Span.Start);
    private readonly int _entryIndent = YamlText.EntryIndent(context.Source, old);
    private readonly string _newLine = context.Source.NewLineAt(old.Span.Start);
    private readonly string _header = YamlText.BlockHeader(context.Source, old);

    // It starts with the line end of the header.
    private string OldBody => field ??= _source.Slice(_bodyStart, Math.Max(_bodyStart, old.Span.End));

    /// <summary>False if the block cannot hold the text where it stands.</summary>
    public bool TryApply()
    {
        if (YamlTextLines.IsBlank(text.Replace('\n', ' ')) || !text.All(YamlBlockText.IsAllowed))
        {
            return false;
        }

        if (FindIndent() is not int depth || FitHeader(depth) is not { } header)
        {
            return false;
        }

        string indent = new(' ', depth);
        string[] lines = (text.EndsWith('\n') ? text[..^1] : text).Split('\n');
        if (header != _header)
        {
            context.Replace(old.Span.Start, old.Span.Start + _header.Length, header);
        }

        context.Replace(_bodyStart, old.Span.End, _header[0] == '>' ? Fold(lines, indent) : Literal(lines, indent));
        return true;
    }

    private static bool IsIndented(ReadOnlySpan<char> line) => line is [' ' or '\t', ..];

    private int? FindIndent()
    {
        char digit = _header.FirstOrDefault(char.IsAsciiDigit);
        if (digit != default)
        {
            return old.Is(YamlStyle.Root) ? null : _entryIndent + (digit - '0');
        }

        string? firstText = Array.Find(YamlTextLines.Split(OldBody), line => !YamlTextLines.IsBlank(line));
        int indent = YamlTextLines.IndentOf(firstText ?? "");
        return indent > _entryIndent ? indent : null;
    }

    private string? FitHeader(int depth)
    {
        if (FitChomping() is not { } header)
        {
            return null;
        }

        if (header.Any(char.IsAsciiDigit) || !IsIndented(text.AsSpan().TrimStart('\n')))
        {
            return header;
        }

        int step = depth - _entryIndent;
        bool canState = step <= YamlBlockText.DeepestStatedIndent && !old.Is(YamlStyle.Root);
        return canState ? $"{header[0]}{step}{header[1..]}" : null;
    }

    private string? FitChomping()
    {
        string chomping = YamlBlockText.ChompingIndicator(text);
        bool keeps = _header.Contains('+', StringComparison.Ordinal);
        bool endsFile = !context.HasFinalLineEnd && _source.NextLine(old.Span.End) == _source.Length;
        if (chomping == YamlBlockText.ChompingIndicator(old.Text) || (keeps && chomping != "-" && !endsFile))
        {
            return _header;
        }

        int nextLine = _source.NextLine(old.Span.End);
        bool wouldTakeBlankLine = chomping == "+" && nextLine < _source.Length && _source.IsBlankLine(nextLine);
        if (wouldTakeBlankLine || endsFile)
        {
            return null;
        }

        return string.Concat(_header.Where(indicator => indicator is not ('+' or '-'))) + chomping;
    }

    // An empty line may be written with or without indentation, and stays as it is.
    private string Literal(string[] lines, string indent)
    {
        string[] spelled = [.. lines.Select(line => line.Length == 0 ? "" : indent + line)];
        string[] written = YamlTextLines.Split(OldBody)[1..];
        if (Array.Exists(written, line => line.Length > 0 && line.Length <= indent.Length))
        {
            string[] meant = [.. written.Select(line => line.Length > indent.Length ? line : "")];
            YamlAlignment alignment = new(meant, spelled);
            for (int i = 0; i < written.Length; i++)
            {
                int place = alignment.PlaceOf(i);
                if (written[i].Length <= indent.Length && place < lines.Length && lines[place].Length == 0)
                {
                    spelled[place] = written[i];
                }
            }
        }

        return _newLine + string.Join(_newLine, spelled);
    }

    private string Fold(string[] lines, string indent)
    {
        StringBuilder body = new();
        bool followsFoldingLine = false;
        foreach (string line in lines)
        {
            body.Append(_newLine);
            if (line.Length == 0)
            {
                continue;
            }

            // Folding takes away one line end between two lines, unless one of them is indented further.
            if (followsFoldingLine && !IsIndented(line))
            {
                body.Append(_newLine);
            }

            body.Append(indent).Append(line);
            followsFoldingLine = !IsIndented(line);
        }

        return new YamlRewrapper(OldBody, indent, firstColumn: 0).Wrap(body.ToString());
    }
}

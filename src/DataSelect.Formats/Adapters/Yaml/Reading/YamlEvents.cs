using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace DataSelect.Formats;

/// <summary>YamlDotNet's events, with its offsets and its errors in our terms.</summary>
internal sealed class YamlEvents : IDisposable
{
    private readonly ReadContext _context;
    private readonly YamlInput _input;
    private readonly YamlTokenSource _tokens;
    private readonly Parser _parser;
    private readonly Utf16Offsets _offsets;

    public YamlEvents(ReadContext context)
    {
        _context = context;
        _input = new YamlInput(context);
        _tokens = new YamlTokenSource(_input.CreateReader(), context.Source.Length);
        _parser = new Parser(new YamlTokens(_tokens, YamlFlowColons.MayOccur(context.Source) ? new YamlFlowColons(_tokens) : null));
        _offsets = new Utf16Offsets(context.Source);
    }

    /// <summary>Whether this is one of the exceptions with which YamlDotNet answers bad input.</summary>
    public static bool IsRefusal(Exception error) =>
        error is YamlException or InvalidOperationException or ArgumentException or OverflowException or FormatException;

    public ParsingEvent Next()
    {
        try
        {
            return _parser.MoveNext() ? _parser.Current! : throw Error(_tokens.Position, "the YAML ends before it is complete");
        }
        catch (YamlException error)
        {
            throw Error(error.Start.Equals(Mark.Empty) && error.End.Equals(Mark.Empty) ? _tokens.Position : error.Start, error.Message);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            // An InvalidOperationException is how the scanner refuses a flow collection that runs on into the next entry.
            throw Error(_tokens.Position, "this is not valid YAML; is a bracket left open above, or this line indented too little?");
        }
    }

    public int Offset(Mark mark) => _offsets.ToBytes(mark.Index);

    public string ValueOf(Scalar scalar) => _input.Restore(scalar.Value);

    public void Dispose() => _tokens.Dispose();

    private DataFormatException Error(Mark mark, string message)
    {
        SourceText source = _context.Source;
        int offset = Math.Min(Offset(mark), source.SkipWhitespaceBack(source.Length));
        foreach (int line in (int[])[source.LineStart(offset), source.NextLine(offset)])
        {
            if (source.IndentAt(line).IndexOf('\t', StringComparison.Ordinal) is >= 0 and int tab && !source.IsBlankLine(line)
                && (line <= offset || message.Contains("tab", StringComparison.Ordinal)))
            {
                return _context.Error(line + tab, "a tab cannot indent YAML; use spaces");
            }
        }

        return _context.Error(offset, char.ToLowerInvariant(message[0]) + message[1..].TrimEnd('.'));
    }
}

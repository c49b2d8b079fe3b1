using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace DataSelect.Formats;

/// <summary>YamlDotNet's events, with its offsets and its errors in our terms.</summary>
/// <remarks>
/// The text passes through <see cref="YamlInput"/>, the scanner in <see cref="YamlTokenSource"/>,
/// <see cref="YamlFlowColons"/> where that is needed, <see cref="YamlTokens"/>, and then the parser.
/// </remarks>
internal sealed class YamlEvents : IDisposable
{
    private readonly ReadContext _context;
    private readonly YamlInput _input;
    private readonly YamlTokenSource _tokens;
    private readonly Parser _parser;
    private readonly Utf16Offsets _offsets;

    public YamlEvents(ReadContext context, SourceText text)
    {
        _context = context;
        Text = text;
        _input = new YamlInput(context, text);
        _tokens = new YamlTokenSource(_input.CreateReader(), text.Length);

        YamlFlowColons? colons = YamlFlowColons.MayOccur(text) ? new YamlFlowColons(_tokens) : null;
        _parser = new Parser(new YamlTokens(_tokens, colons));
        _offsets = new Utf16Offsets(text);
    }

    /// <summary>What is parsed: the source, or a template with its actions masked.</summary>
    public SourceText Text { get; }

    /// <summary>Whether this is one of the exceptions with which YamlDotNet answers bad input.</summary>
    /// <remarks>
    /// Not all are its own: <c>a: [1\nb: 2</c> gives an <see cref="InvalidOperationException"/>, and the escape in
    /// <c>"\UFFFFFFFF"</c> an <see cref="ArgumentException"/>.
    /// </remarks>
    public static bool IsRefusal(Exception error) =>
        error is YamlException or InvalidOperationException or ArgumentException or OverflowException
            or FormatException;

    public ParsingEvent Next()
    {
        try
        {
            if (_parser.MoveNext())
            {
                return _parser.Current!;
            }

            throw Error(_tokens.Position, "the YAML ends before it is complete");
        }
        catch (YamlException error)
        {
            throw Error(PlaceOf(error), error.Message);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            // This is mostly how the scanner refuses a flow collection that runs on into the next entry.
            throw Error(
                _tokens.Position,
                "this is not valid YAML; is a bracket left open above, or this line indented too little?");
        }
    }

    /// <summary>The offset of a mark in bytes.</summary>
    public int Offset(Mark mark) => _offsets.ToBytes(mark.Index);

    public string ValueOf(Scalar scalar) => _input.Restore(scalar.Value);

    public void Dispose() => _tokens.Dispose();

    // Some of the parser's errors have no place, such as that for a lone "]".
    private Mark PlaceOf(YamlException error)
    {
        bool hasNoPlace = error.Start.Equals(Mark.Empty) && error.End.Equals(Mark.Empty);
        return hasNoPlace ? _tokens.Position : error.Start;
    }

    private DataFormatException Error(Mark mark, string message)
    {
        SourceText source = _context.Source;
        int offset = Math.Min(Offset(mark), source.SkipWhitespaceBack(source.Length));
        if (FindTabToBlame(offset, message) is int tab)
        {
            return YamlErrors.TabIndents(_context, tab);
        }

        string reason = char.ToLowerInvariant(message[0]) + message[1..].TrimEnd('.');
        return _context.Error(offset, reason);
    }

    // A tab in the indentation is the likely cause. For "a: 1\n\tb: 1", the scanner reports it on the line above.
    private int? FindTabToBlame(int offset, string message)
    {
        SourceText source = _context.Source;
        if (FindIndentingTab(source.LineStart(offset)) is int tab)
        {
            return tab;
        }

        if (message.Contains("tab", StringComparison.Ordinal))
        {
            return FindIndentingTab(source.NextLine(offset));
        }

        return null;
    }

    private int? FindIndentingTab(int line)
    {
        int column = _context.Source.IndentAt(line).IndexOf('\t', StringComparison.Ordinal);
        if (column < 0 || _context.Source.IsBlankLine(line))
        {
            return null;
        }

        return line + column;
    }
}

using System.Text;

namespace DataSelect.Formats;

/// <summary>Puts printed values one after another: on lines, joined, quoted or ended by NUL.</summary>
internal sealed class ValueSeparation(TextOutput output, PrintOptions options)
{
    private bool _hasJoinedValues;
    private bool _lacksLineEnd;

    private string Terminator => options.EndWithNul ? "\0" : "\n";

    /// <param name="piece">One value, normally with a line end after it.</param>
    public void Add(ReadOnlySpan<byte> piece)
    {
        if (options is { Separator: null, Quoting: ShellQuoting.None, EndWithNul: false })
        {
            AddOnNewLine(piece);
            return;
        }

        string text = Encoding.UTF8.GetString(WithoutLineEnd(piece));
        RefuseNul(text);
        if (options.Separator is null)
        {
            output.Write(Quote(text));
            output.Write(Terminator);
            return;
        }

        if (_hasJoinedValues)
        {
            output.Write(options.Separator);
        }

        output.Write(Quote(text));
        _hasJoinedValues = true;
    }

    public void Finish()
    {
        if (_hasJoinedValues)
        {
            output.Write(Terminator);
        }
    }

    private static ReadOnlySpan<byte> WithoutLineEnd(ReadOnlySpan<byte> piece) =>
        piece is [.., (byte)'\n'] ? piece[..^1] : piece;

    // A document that was written without a last line end gets one only if another value follows.
    private void AddOnNewLine(ReadOnlySpan<byte> piece)
    {
        if (_lacksLineEnd)
        {
            output.Write('\n');
        }

        output.Write(piece);
        _lacksLineEnd = piece is [.., not (byte)'\n'];
    }

    private void RefuseNul(string text)
    {
        bool nulEndsValue = options.EndWithNul || options.Quoting != ShellQuoting.None;
        if (nulEndsValue && text.Contains('\0', StringComparison.Ordinal))
        {
            throw new ConversionException("a value holds a NUL character, which would split it in two");
        }
    }

    private string Quote(string text) => options.Quoting switch
    {
        ShellQuoting.Single => ShellText.SingleQuote(text),
        ShellQuoting.Double => ShellText.DoubleQuote(text),
        _ => text,
    };
}

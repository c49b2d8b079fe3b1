using System.Text;

namespace DataSelect.Formats;

/// <summary>Puts printed values one after another: on lines, joined, quoted or ended by NUL.</summary>
internal sealed class ValueSeparation(TextOutput output, PrintOptions options)
{
    private bool _hasValues;
    private bool _lacksLineEnd;

    /// <param name="piece">One value, normally with a line end after it.</param>
    public void Add(ReadOnlySpan<byte> piece)
    {
        if (options is { Separator: null, Quoting: ShellQuoting.None, EndWithNul: false })
        {
            output.Write(_lacksLineEnd ? "\n"u8 : ""u8);
            output.Write(piece);
            _lacksLineEnd = piece is [.., not (byte)'\n'];
            return;
        }

        string text = Encoding.UTF8.GetString(piece is [.., (byte)'\n'] ? piece[..^1] : piece);
        if (text.Contains('\0', StringComparison.Ordinal) && (options.EndWithNul || options.Quoting != ShellQuoting.None))
        {
            throw new ConversionException("a value holds a NUL character, which would split it in two");
        }

        output.Write(_hasValues ? options.Separator : "");
        output.Write(options.Quoting switch { ShellQuoting.Single => ShellText.SingleQuote(text), ShellQuoting.Double => ShellText.DoubleQuote(text), _ => text });
        output.Write(options.Separator is null ? Terminator : "");
        _hasValues = true;
    }

    public void Finish() => output.Write(_hasValues && options.Separator is not null ? Terminator : "");

    private string Terminator => options.EndWithNul ? "\0" : "\n";
}

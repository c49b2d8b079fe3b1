using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>Lays the text of an element out for a new place. Whitespace that is data stays as it is.</summary>
/// <param name="text">The element, after the indentation of the line on which it started.</param>
/// <param name="newLine">The line end of the new place.</param>
internal sealed partial class XmlFitter(SourceText text, string newLine)
{
    private readonly StringBuilder _output = new();
    private readonly string _oldIndent = text.IndentAt(0);

    // The indentation of the first line and of the current one, or null when all must fit on one line.
    private string? _newIndent;
    private string? _lineIndent;

    /// <summary>How far children are indented; null keeps each line as far in from the first as it was.</summary>
    public string? Step { get; init; }

    /// <summary>How far they were indented.</summary>
    public string? OldStep { get; init; }

    /// <summary>Whether children that share a line get lines of their own.</summary>
    public bool Spreads { get; init; }

    /// <summary>How much longer the element's name has become, which moves attributes that line up after it.</summary>
    public int NameGrowth { get; init; }

    /// <summary>Whether it has a line break that <c>xml:space</c> gives another meaning.</summary>
    public bool DependsOnSpace { get; private set; }

    public string Fit(string? indent, bool keepsSpace)
    {
        _newIndent = indent;
        _lineIndent = indent;
        WriteElement(new XmlOutline(text, _oldIndent.Length), keepsSpace, NameGrowth);
        return _output.ToString();
    }

    private void WriteElement(XmlOutline element, bool keepsSpace, int nameGrowth = 0)
    {
        Limits.EnsureStack();
        string? indent = _lineIndent;
        string tag = text.Slice(element.Start, element.ContentStart);
        WriteStartTag(tag, element.Start, nameGrowth);

        Match space = SpaceAttribute().Match(tag);
        keepsSpace = space.Success ? space.Groups["mode"].Value == "preserve" : keepsSpace;
        bool hasChildren = element.Parts.Exists(part => part.Child is not null);
        if (element.HasText || !hasChildren)
        {
            DependsOnSpace |= text.SpansLines(element.ContentStart, element.ContentEnd);
        }

        if (keepsSpace || element.HasText)
        {
            Copy(element.ContentStart, element.End);
            return;
        }

        int at = element.ContentStart;
        bool spreads = Spreads && hasChildren;
        string? childIndent = indent is null ? null : indent + Step;
        foreach ((int start, int end, XmlOutline? child) in element.Parts)
        {
            bool trails = child is null && start > at && at > element.ContentStart;
            WriteGap(at, start, childIndent, spreads && !trails);
            WritePart(start, end, child);
            at = end;
        }

        WriteGap(at, element.ContentEnd, indent, spreads);
        Copy(element.ContentEnd, element.End);
    }

    private void WritePart(int start, int end, XmlOutline? child)
    {
        if (child is not null)
        {
            WriteElement(child, keepsSpace: false);
            return;
        }

        // The lines of an instruction are data for the program that it addresses.
        string oldIndent = text.IndentAt(start);
        if (_lineIndent is null || _lineIndent == oldIndent || text.Has(start, "<?"))
        {
            Copy(start, end);
            return;
        }

        LineBreak place = new(NewLine: newLine, Indent: _lineIndent);
        _output.Append(Reindenting.Apply(text.Slice(start, end), oldIndent, place));
    }

    private void WriteGap(int start, int end, string? indent, bool mustBreak)
    {
        if (text.SpansLines(start, end))
        {
            if (indent is not null)
            {
                Copy(text.SkipSpaces(start), text.LineStart(end));
                StartLine(Step is null ? Shift(text.IndentAt(end), _oldIndent, _newIndent!) : indent);
            }
        }
        else if (mustBreak && indent is not null)
        {
            _output.Append(newLine);
            StartLine(indent);
        }
        else
        {
            Copy(start, end);
        }
    }

    private void StartLine(string indent)
    {
        _output.Append(indent);
        _lineIndent = indent;
    }

    // A line break inside a value is read as a space, and so is each blank after it.
    private void WriteStartTag(string tag, int start, int nameGrowth)
    {
        string oldIndent = text.IndentAt(start);
        int nameEnd = XmlText.NameEnd(text, start);
        bool hasAttributeOnFirstLine = !text.IsLineEnd(text.SkipSpaces(nameEnd));
        int alignedWidth = hasAttributeOnFirstLine ? text.SkipSpaces(nameEnd) - start - nameGrowth : -1;
        _output.Append(ValueOrLineBreak().Replace(tag, found =>
        {
            Group indent = found.Groups["indent"];
            if (!indent.Success)
            {
                return XmlText.WithLineEnds(found.Value, newLine);
            }

            if (_lineIndent is null)
            {
                return tag[found.Index + found.Length] == '>' ? "" : " ";
            }

            string further = Shift(indent.Value, oldIndent, "");
            if (further.Length == alignedWidth && further.Trim(' ').Length == 0)
            {
                further = new string(' ', alignedWidth + nameGrowth);
            }
            else if (further == OldStep && Step is not null)
            {
                further = Step;
            }

            return newLine + _lineIndent + further;
        }));
    }

    private static string Shift(string indent, string from, string to) =>
        from == to ? indent : to + indent[indent.AsSpan().CommonPrefixLength(from)..];

    private void Copy(int start, int end) => _output.Append(XmlText.WithLineEnds(text.Slice(start, end), newLine));

    [GeneratedRegex("""(?:"[^"]*"|'[^']*')|(?<![ \t])[ \t]*(?:[\r\n]+(?<indent>[ \t]*))+""")]
    private static partial Regex ValueOrLineBreak();

    [GeneratedRegex("""\sxml:space\s*=\s*["'](?<mode>preserve|default)["']""")]
    private static partial Regex SpaceAttribute();
}

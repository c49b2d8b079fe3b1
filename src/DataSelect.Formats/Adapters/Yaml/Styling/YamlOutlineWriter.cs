using System.Text;

namespace DataSelect.Formats;

/// <summary>Writes an outline. Between brackets, a collection takes several lines only to keep its comments.</summary>
internal sealed class YamlOutlineWriter(YamlEntries entries, string newLine)
{
    private readonly StringBuilder _text = new();

    /// <summary>What follows the colon, dash or marker of an entry, and its anchor and tag.</summary>
    public string AfterHead(YamlOutline outline)
    {
        Node value = outline.Value;
        int indent = entries.IndentOf(value);
        if (value.Is(YamlStyle.Root) && !outline.IsFlow)
        {
            _text.Append(outline.Beside);
            WriteBlock(outline, indent, startsOnThisLine: false);
            return _text.ToString();
        }

        bool afterDash = value.Is(YamlStyle.AfterDash);
        WriteValue(outline, indent, afterDash, mayShareLine: afterDash && !entries.PropertiesOf(value).HasAny);
        return _text.ToString();
    }

    /// <summary>A document that starts a line.</summary>
    public string Document(YamlOutline outline)
    {
        if (outline.IsFlow)
        {
            WriteFlow(outline, indent: 0, closingIndent: 0, comma: "");
            return _text.ToString();
        }

        _text.Append(outline.Beside.TrimStart());
        WriteBlock(outline, indent: 0, startsOnThisLine: outline.Beside.Length == 0);
        return _text.ToString();
    }

    private static (char Open, char Close) BracketsOf(YamlOutline outline) =>
        outline.Value is MapNode ? ('{', '}') : ('[', ']');

    private void WriteValue(YamlOutline entry, int indent, bool afterDash, bool mayShareLine)
    {
        Limits.EnsureStack();
        if (entry.Properties.Length > 0)
        {
            _text.Append(' ').Append(entry.Properties);
        }

        if (entry.Text is "")
        {
            _text.Append(entry.Beside);
        }
        else if (entry.Text is not null || entry.IsFlow)
        {
            // YAML wants even the closing bracket deeper than the key.
            _text.Append(' ');
            WriteFlow(entry, indent, closingIndent: indent + entries.StepInto(NodeKind.Map, afterDash), comma: "");
        }
        else
        {
            bool hasComment = entry.Beside.Length > 0 || entry.Entries[0].Above.Count > 0;
            bool sharesLine = mayShareLine && entry.Properties.Length == 0 && !hasComment;
            _text.Append(sharesLine ? " " : entry.Beside);
            WriteBlock(entry, indent + entries.StepInto(entry.Value.Kind, afterDash), sharesLine);
        }
    }

    private void WriteBlock(YamlOutline collection, int indent, bool startsOnThisLine)
    {
        foreach (YamlOutline entry in collection.Entries)
        {
            if (!startsOnThisLine)
            {
                StartLine(indent);
            }

            startsOnThisLine = false;
            WriteCommentsAbove(entry, indent);
            _text.Append(entry.Key is null ? "-" : entry.Key + ":");
            WriteValue(entry, indent, afterDash: entry.Key is null, mayShareLine: entry.Key is null);
        }

        WriteCommentsAtEnd(collection, indent);
    }

    private void WriteFlow(YamlOutline value, int indent, int closingIndent, string comma)
    {
        Limits.EnsureStack();
        if (!value.HoldsComments)
        {
            WriteOnOneLine(value);
            _text.Append(comma).Append(value.Beside);
            return;
        }

        int inner = indent + entries.StepInto(NodeKind.Map, afterDash: false);
        _text.Append(BracketsOf(value).Open).Append(value.Beside);
        foreach (YamlOutline entry in value.Entries)
        {
            StartLine(inner);
            WriteCommentsAbove(entry, inner);
            WriteFlowHead(entry);
            WriteFlow(entry, inner, closingIndent: inner, comma: ",");
        }

        WriteCommentsAtEnd(value, inner);
        StartLine(closingIndent);
        _text.Append(BracketsOf(value).Close).Append(comma);
    }

    private void WriteOnOneLine(YamlOutline value)
    {
        if (value.Text is not null)
        {
            _text.Append(value.Text);
            return;
        }

        Limits.EnsureStack();
        _text.Append(BracketsOf(value).Open);
        string separator = "";
        foreach (YamlOutline entry in value.Entries)
        {
            _text.Append(separator);
            separator = ", ";
            WriteFlowHead(entry);
            WriteOnOneLine(entry);
        }

        _text.Append(BracketsOf(value).Close);
    }

    private void WriteFlowHead(YamlOutline entry)
    {
        if (entry.Key is not null)
        {
            _text.Append(entry.Key).Append(": ");
        }

        if (entry.Properties.Length > 0)
        {
            _text.Append(entry.Properties).Append(' ');
        }
    }

    private void WriteCommentsAbove(YamlOutline entry, int indent)
    {
        foreach (string comment in entry.Above)
        {
            _text.Append(comment);
            StartLine(indent);
        }
    }

    private void WriteCommentsAtEnd(YamlOutline collection, int indent)
    {
        foreach (string comment in collection.AtEnd)
        {
            StartLine(indent);
            _text.Append(comment);
        }
    }

    private void StartLine(int indent) => _text.Append(newLine).Append(' ', indent);
}

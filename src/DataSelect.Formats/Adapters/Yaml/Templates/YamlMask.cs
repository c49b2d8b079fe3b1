using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>The text of a template while its actions are being masked. Each starts out as a word.</summary>
internal sealed partial class YamlMask
{
    /// <summary>Control characters, which the scanner takes for letters but no real text has.</summary>
    public const string Characters = "\u0001\u0002";

    public const char First = '\u0001';
    public const char Filler = '\u0002';

    private readonly SourceText _source;
    private readonly List<YamlAction> _actions;
    private readonly List<YamlAction> _joins = [];

    // Latin-1 gives each byte a character of its own.
    private readonly char[] _masked;

    public YamlMask(SourceText source, List<YamlAction> actions)
    {
        _source = source;
        _actions = [.. actions];
        _masked = [.. Encoding.Latin1.GetString(source.Utf8)];
        foreach (YamlAction action in actions)
        {
            MakeWord(action.Start, action.End);
        }

        Lines = [.. Line().Matches(new string(_masked)).Select(line => new YamlMaskedLine(line.Value, line.Index))];
    }

    /// <summary>The lines that are not empty, with each action as a word.</summary>
    public List<YamlMaskedLine> Lines { get; }

    public YamlTemplate ToTemplate() =>
        new(_source, new SourceText(Encoding.Latin1.GetBytes(_masked)), _actions, _joins);

    public bool Has(YamlActionRole role, int start, int end) =>
        YamlAction.Between(_actions, start, end).Exists(action => action.Role == role);

    public bool HasOutputInTrail(YamlMaskedLine line) => Has(YamlActionRole.Output, line.TrailStart, line.TrailEnd);

    public void MakeComment(YamlMaskedLine line)
    {
        string opener = line.TouchesTrail ? " #" : "#";
        opener.CopyTo(_masked.AsSpan(line.TrailStart));
        MarkAsLines(line.TrailStart, line.TrailEnd);
    }

    public void MakeBlank(int start, int end)
    {
        _masked.AsSpan(start..end).Fill(' ');
        MarkAsLines(start, end);
    }

    /// <summary>Makes one word of some lines of actions, with which the next line starts at that indentation.</summary>
    public void Join(YamlMaskedLine first, YamlMaskedLine next, int indent)
    {
        int end = next.Start + indent;
        _masked.AsSpan(first.Start, indent).Fill(' ');
        MakeWord(first.Start + indent, end);
        _joins.Add(new YamlAction(first.Start, end, YamlActionRole.Output));
    }

    public void MarkAsLines(int start, int end)
    {
        int last = YamlAction.FirstFrom(_actions, end);
        for (int i = YamlAction.FirstFrom(_actions, start); i < last; i++)
        {
            _actions[i] = _actions[i] with { IsLine = true };
        }
    }

    [GeneratedRegex(@"[^\r\n]+")]
    private static partial Regex Line();

    private void MakeWord(int start, int end)
    {
        _masked.AsSpan(start..end).Fill(Filler);
        _masked[start] = First;
    }
}

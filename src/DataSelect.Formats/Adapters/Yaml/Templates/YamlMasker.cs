using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>Makes plain YAML of a template, of the same length, so that every offset fits both.</summary>
/// <remarks>
/// An action becomes a word, shown here as <c>Mmmm</c>, or a comment where it is no part of a scalar:
/// <code>
/// name: {{ .x }}-a          name: Mmmmmmmm-a
/// {{- if .y }}              #mmmmmmmmmmm
/// labels: {{ .z }}          labels: #mmmmmmm
///   app: web                  app: web
/// </code>
/// </remarks>
internal sealed partial class YamlMasker
{
    /// <summary>Control characters, which the scanner takes for letters but no real text has.</summary>
    public const string MaskCharacters = "\u0001\u0002";

    public const char First = '\u0001';
    public const char Filler = '\u0002';

    private readonly SourceText _source;
    private readonly List<YamlAction> _actions;
    private readonly List<YamlAction> _joins = [];

    // Latin-1 gives each byte a character of its own.
    private readonly char[] _masked;
    private readonly List<YamlMaskedLine> _lines = [];

    private YamlMasker(SourceText source, List<YamlAction> actions)
    {
        _source = source;
        _actions = [.. actions];
        _masked = [.. Encoding.Latin1.GetString(source.Utf8)];
        foreach (YamlAction action in actions)
        {
            Mask(action.Start, action.End);
        }

        foreach (Match line in Line().Matches(new string(_masked)))
        {
            _lines.Add(new YamlMaskedLine(line.Value, line.Index));
        }
    }

    public static YamlTemplate Mask(SourceText source, List<YamlAction> actions)
    {
        YamlMasker masker = new(source, actions);
        if (!masker.IsOneValue())
        {
            masker.PlaceActions();
        }

        SourceText masked = new(Encoding.Latin1.GetBytes(masker._masked));
        return new YamlTemplate(source, masked, masker._actions, masker._joins);
    }

    [GeneratedRegex(@"[^\r\n]+")]
    private static partial Regex Line();

    // As in ["a"{{ if .x }}, "b"{{ end }}], where no scalar could start.
    [GeneratedRegex(@"(?<=[""'\]}] *)\x01\x02+(?= *[,\]}])")]
    private static partial Regex MaskAfterFlowValue();

    // A text that is just "{{ .x }}" is a value, and no template around nothing.
    private bool IsOneValue() =>
        _lines.Where(line => !line.IsBlank).ToList() is [{ IsOnlyActions: true } only] && HasOutput(only);

    private void PlaceActions()
    {
        int index = 0;
        while (index < _lines.Count)
        {
            YamlMaskedLine line = _lines[index];
            if (line.IsOnlyActions)
            {
                index = PlaceOwnLines(index);
                continue;
            }

            BlankActionsInFlow(line);
            if (line.HasTrail && IsTrailOutsideValue(index))
            {
                MakeComment(line);
            }

            index = line.OpensBlockScalar ? PlaceInBlockScalar(index) : index + 1;
        }
    }

    // Returns the index of the line after the run.
    private int PlaceOwnLines(int first)
    {
        int next = first;
        while (next < _lines.Count && _lines[next].IsOnlyActions)
        {
            next++;
        }

        if (InterruptsScalar(first, next))
        {
            Join(_lines[first], _lines[next], _lines[next].Indent);
            return next;
        }

        foreach (YamlMaskedLine line in _lines[first..next])
        {
            MakeComment(line);
        }

        return next;
    }

    // A comment cannot stand between two lines of one plain or quoted scalar.
    private bool InterruptsScalar(int first, int next)
    {
        if (first == 0 || next == _lines.Count)
        {
            return false;
        }

        YamlMaskedLine above = _lines[first - 1];
        YamlMaskedLine below = _lines[next];
        bool leavesTextOpen = above is { HasYaml: true, HasClosedValue: false, Value: [.., not ('[' or '{' or ',')] };
        bool goesOn = below is { HasYaml: true, IsEntry: false, IsMarker: false, Value: [not (']' or '}' or ','), ..] };
        if (!leavesTextOpen || !goesOn || above.OpensBlockScalar)
        {
            return false;
        }

        // After an "else" comes another value, and not the rest of this one.
        return !ActionsIn(_lines[first].Start, below.Start).Exists(action => action.Role == YamlActionRole.Else);
    }

    private bool IsTrailOutsideValue(int index)
    {
        YamlMaskedLine line = _lines[index];
        if (line.Value.Length > 0)
        {
            bool followsFlowMark = line.Value is ['[' or '{', ..] && line.Value[^1] is '[' or '{' or ',';
            return line.OpensBlockScalar || line.HasClosedValue || (followsFlowMark && !HasOutput(line));
        }

        if (!HasOutput(line) || HasEntriesBelow(index))
        {
            return true;
        }

        // "key:{{ toYaml . | nindent 2 }}" brings its own line break, but "- host:{{ .port }}" is one scalar.
        string trail = _source.Slice(line.TrailStart, line.TrailEnd);
        return line is { HasKey: true, TouchesTrail: true } && trail.Contains("nindent", StringComparison.Ordinal);
    }

    private bool HasEntriesBelow(int index)
    {
        YamlMaskedLine line = _lines[index];
        if (FindBelow(index, below => below.HasYaml) is not { IsEntry: true } next || !line.IsEntry)
        {
            return false;
        }

        // A list may stand in the column of its key.
        return next.Indent > line.Column || (line.HasKey && next.HasDash && next.Indent == line.Column);
    }

    // Returns the index of the first line after the text of the block scalar.
    private int PlaceInBlockScalar(int header)
    {
        int end = header + 1;
        if (FindContentIndent(header) is not int indent)
        {
            return end;
        }

        // An action that would end the scalar, or set another indentation, joins the next line of text.
        YamlMaskedLine? misplaced = null;
        for (int index = end; index < _lines.Count; index++)
        {
            YamlMaskedLine line = _lines[index];
            bool isOutOfLine = line.Indent < indent || (end == header + 1 && line.Indent > indent);
            if (line.IsOnlyActions && (isOutOfLine || misplaced is not null))
            {
                misplaced ??= line;
            }
            else if (line.Indent >= indent)
            {
                JoinInBlockScalar(misplaced, line, indent);
                misplaced = null;
                end = index + 1;
            }
            else if (!line.IsBlank)
            {
                break;
            }
        }

        return end;
    }

    private int? FindContentIndent(int header)
    {
        YamlMaskedLine line = _lines[header];
        int parentIndent = line.IsEntry ? line.Column : Math.Max(0, line.Indent - 1);
        if (line.StatedIndent is int stated)
        {
            return parentIndent + stated;
        }

        int? ofText = FindBelow(header, below => !below.IsBlank && !below.IsOnlyActions)?.Indent;
        if (ofText > parentIndent)
        {
            return ofText;
        }

        int? ofAction = FindBelow(header, below => !below.IsBlank)?.Indent;
        return ofAction > parentIndent ? ofAction : null;
    }

    private YamlMaskedLine? FindBelow(int index, Predicate<YamlMaskedLine> test)
    {
        int found = _lines.FindIndex(index + 1, test);
        return found < 0 ? null : _lines[found];
    }

    private void BlankActionsInFlow(YamlMaskedLine line)
    {
        if (line.Value is not ['[' or '{', ..])
        {
            return;
        }

        foreach (Match mask in MaskAfterFlowValue().Matches(line.Text))
        {
            // After an odd number of quotes, it is the start of a string.
            int start = line.Start + mask.Index;
            char before = _source[_source.SkipSpacesBack(start) - 1];
            if (before is ']' or '}' || line.Text.AsSpan(0, mask.Index).Count(before) % 2 == 0)
            {
                _masked.AsSpan(start, mask.Length).Fill(' ');
                MarkAsLines(start, start + mask.Length);
            }
        }
    }

    private void MakeComment(YamlMaskedLine line)
    {
        string opener = line.TouchesTrail ? " #" : "#";
        opener.CopyTo(_masked.AsSpan(line.TrailStart));
        MarkAsLines(line.TrailStart, line.TrailEnd);
    }

    private void JoinInBlockScalar(YamlMaskedLine? first, YamlMaskedLine next, int indent)
    {
        if (first is not null)
        {
            Join(first, next, indent);
            MarkAsLines(first.Start, next.Start);
        }
    }

    // Makes one word of some lines of actions, which then starts the next line.
    private void Join(YamlMaskedLine first, YamlMaskedLine next, int indent)
    {
        int end = next.Start + indent;
        _masked.AsSpan(first.Start, indent).Fill(' ');
        Mask(first.Start + indent, end);
        _joins.Add(new YamlAction(first.Start, end, YamlActionRole.Output));
    }

    private void Mask(int start, int end)
    {
        _masked.AsSpan(start..end).Fill(Filler);
        _masked[start] = First;
    }

    private void MarkAsLines(int start, int end)
    {
        int last = YamlAction.FirstFrom(_actions, end);
        for (int i = YamlAction.FirstFrom(_actions, start); i < last; i++)
        {
            _actions[i] = _actions[i] with { IsLine = true };
        }
    }

    private bool HasOutput(YamlMaskedLine line) =>
        ActionsIn(line.TrailStart, line.TrailEnd).Exists(action => action.Role == YamlActionRole.Output);

    private List<YamlAction> ActionsIn(int start, int end) => YamlAction.Between(_actions, start, end);
}

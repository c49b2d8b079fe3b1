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
    private readonly SourceText _source;
    private readonly YamlMask _mask;
    private readonly List<YamlMaskedLine> _lines;

    private YamlMasker(SourceText source, YamlMask mask)
    {
        _source = source;
        _mask = mask;
        _lines = mask.Lines;
    }

    public static YamlTemplate Mask(SourceText source, List<YamlAction> actions)
    {
        YamlMask mask = new(source, actions);
        YamlMasker masker = new(source, mask);
        if (!masker.IsOneValue())
        {
            masker.PlaceActions();
        }

        return mask.ToTemplate();
    }

    // As in ["a"{{ if .x }}, "b"{{ end }}], where no scalar could start.
    [GeneratedRegex(@"\x01(?<=[""'\]}] *\x01)\x02+(?= *[,\]}])")]
    private static partial Regex MaskAfterFlowValue();

    // A text that is just "{{ .x }}" is a value, and no template around nothing.
    private bool IsOneValue() =>
        _lines.FindAll(line => !line.IsBlank) is [{ IsOnlyActions: true } only] && _mask.HasOutputInTrail(only);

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
                _mask.MakeComment(line);
            }

            index = line.OpensBlockScalar ? new YamlBlockScalarMasker(_mask).Place(index) : index + 1;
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
            _mask.Join(_lines[first], _lines[next], _lines[next].Indent);
            return next;
        }

        foreach (YamlMaskedLine line in _lines[first..next])
        {
            _mask.MakeComment(line);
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
        bool isText = below is { HasYaml: true, IsEntry: false, IsMarker: false };
        bool goesOn = isText && below.Value is [not (']' or '}' or ','), ..];
        if (!leavesTextOpen || !goesOn || above.OpensBlockScalar)
        {
            return false;
        }

        // After an "else" comes another value, and not the rest of this one.
        return !_mask.Has(YamlActionRole.Else, _lines[first].Start, below.Start);
    }

    private bool IsTrailOutsideValue(int index)
    {
        YamlMaskedLine line = _lines[index];
        if (line.Value.Length > 0)
        {
            bool followsFlowMark = line.Value is ['[' or '{', ..] && line.Value[^1] is '[' or '{' or ',';
            bool isNoFlowItem = followsFlowMark && !_mask.HasOutputInTrail(line);
            return line.OpensBlockScalar || line.HasClosedValue || isNoFlowItem;
        }

        if (!_mask.HasOutputInTrail(line) || HasEntriesBelow(index))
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
        int below = _lines.FindIndex(index + 1, each => each.HasYaml);
        if (below < 0 || !line.IsEntry || !_lines[below].IsEntry)
        {
            return false;
        }

        YamlMaskedLine next = _lines[below];

        // A list may stand in the column of its key.
        return next.Indent > line.Column || (line.HasKey && next.HasDash && next.Indent == line.Column);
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
                _mask.MakeBlank(start, start + mask.Length);
            }
        }
    }
}

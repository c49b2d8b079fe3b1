using System.Globalization;
using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>How far an entry of a template reaches.</summary>
/// <param name="End">The end of its last line.</param>
/// <param name="HasOutput">Whether actions after its value add to that value.</param>
/// <param name="IsTangled">Whether a block of the template lies partly within the entry and partly outside it.</param>
internal readonly record struct YamlReach(int End, bool HasOutput, bool IsTangled);

/// <summary>Tells which lines of a template belong to an entry, though its span stops before them.</summary>
/// <remarks>
/// <code>
/// labels:
///   {{- if .x }}
///   app: web                     the span of labels ends here
///   {{- end }}                   this closes a block that the entry opened
///   {{- include "more" . }}      this adds to its value
/// {{- if .y }}                   this belongs to what follows
/// </code>
/// </remarks>
internal sealed partial class YamlTemplateReach(YamlTemplate template)
{
    private readonly SourceText _masked = template.Masked;

    /// <summary>The reach of the part of an entry that starts at <paramref name="start"/>.</summary>
    public YamlReach Of(Node entry, int start)
    {
        YamlAction? branch = template.BranchAt(start);
        int end = entry.Is(YamlStyle.InFlow) ? entry.Span.End : _masked.LineEnd(entry.Span.End);
        bool hasOutput = template.Between(entry.Span.End, end).Exists(action => action.IsOutputLine);
        bool isUnfinished = template.BranchAt(end) != branch;
        List<YamlAction> lines = LinesAfter(entry, end);
        YamlAction firstOutput = lines.Find(action => action.IsOutputLine);
        foreach (YamlAction action in lines)
        {
            bool leavesBranch = action.EndsBranch && template.BranchAt(action.Start) == branch;
            if (leavesBranch || (action.IsOutputLine && !AddsTo(entry, action, firstOutput)))
            {
                break;
            }

            hasOutput |= action.IsOutputLine;
            isUnfinished |= action.IsOutputLine;
            int lineEnd = _masked.LineEnd(action.End);
            if (isUnfinished && template.BranchAt(lineEnd) == branch)
            {
                end = lineEnd;
                isUnfinished = false;
            }
        }

        return new YamlReach(end, hasOutput, IsTangled: isUnfinished);
    }

    /// <summary>The actions between an offset in an entry's last line and the next YAML.</summary>
    public List<YamlAction> LinesAfter(Node entry, int offset)
    {
        if (entry.Is(YamlStyle.InFlow))
        {
            return [];
        }

        return template.Between(offset, CommentStyle.Hash.SkipTrivia(_masked, offset));
    }

    /// <summary>The column that an action which gives an entry's value asks for, as with <c>nindent 8</c>.</summary>
    public int? IndentOfOutput(Node entry)
    {
        int end = Of(entry, StartOf(entry)).End;
        IEnumerable<YamlAction> outputs = template.Between(entry.Span.End, end).Where(action => action.IsOutputLine);
        return outputs.Select(StatedIndent).FirstOrDefault();
    }

    public bool HasLines(Node entry) => template.FirstLine(StartOf(entry), Of(entry, StartOf(entry)).End) is not null;

    /// <summary>Whether lines add to a collection that belong to none of its entries.</summary>
    public bool HasOwnOutput(Node container)
    {
        int gapStart = container.Span.EntryStart;
        foreach (Node child in container.Children.ToArray().Where(child => !child.IsMerged).OrderBy(StartOf))
        {
            if (template.Between(gapStart, StartOf(child)).Exists(action => action.IsOutputLine))
            {
                return true;
            }

            gapStart = Of(child, StartOf(child)).End;
        }

        int end = Of(container, container.Span.EntryStart).End;
        return template.Between(gapStart, end).Exists(action => action.IsOutputLine);
    }

    /// <summary>Leaves a warning with each value that would lose lines if it were written afresh.</summary>
    public void NoteLossesIfRewritten(Node root, ReadContext context)
    {
        if (template.FirstLine(0, _masked.Length) is null)
        {
            return;
        }

        ReadOnlySpan<Node> documents = root.IsDocuments ? root.Children : [];
        foreach (Node whole in (ReadOnlySpan<Node>)[root, .. documents])
        {
            NoteLoss(whole, context);
        }

        NoteLossesBelow(root, context);
    }

    private static int StartOf(Node entry) => entry.Span.EntryStart;

    private static void NoteLoss(Node value, ReadContext context) =>
        context.WarnIfRewritten(value, "this is written without the template's own lines, such as its conditions");

    [GeneratedRegex(@"\bn?indent[ (]+(?:width *= *)?([0-9]{1,4})")]
    private static partial Regex IndentFunction();

    private void NoteLossesBelow(Node container, ReadContext context)
    {
        Limits.EnsureStack();
        foreach (Node child in container.Children)
        {
            if (child.Hints == NodeHints.None && HasLines(child))
            {
                NoteLoss(child, context);
                NoteLossesBelow(child, context);
            }
        }
    }

    // Whether what an action after an entry gives is indented so as to be a part of it.
    private bool AddsTo(Node entry, YamlAction output, YamlAction firstOutput)
    {
        int? stated = StatedIndent(output);
        int indent = stated ?? template.Source.Column(output.Start);
        int column = YamlText.EntryIndent(_masked, entry);
        if (indent > column)
        {
            return true;
        }

        // After a bare key comes its value, which may bring its own indentation, or be a list in the key's column.
        int firstIndent = StatedIndent(firstOutput) ?? template.Source.Column(firstOutput.Start);
        if (_masked[entry.Span.End - 1] == ':' && indent >= firstIndent)
        {
            bool isOwnKey = entry is ScalarNode && !entry.Is(YamlStyle.AfterDash);
            return stated is null || (isOwnKey && indent == column);
        }

        return indent == column && entry is ListNode && _masked.Column(entry.Span.Start) == column;
    }

    private int? StatedIndent(YamlAction output)
    {
        Match call = IndentFunction().Match(template.Source.Slice(output.Start, output.End));
        return call.Success ? int.Parse(call.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : null;
    }
}

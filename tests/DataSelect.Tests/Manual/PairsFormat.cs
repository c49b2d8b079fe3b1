using DataSelect.Plugins;

namespace DataSelect.Tests;

/// <summary>Lines of a key, blanks and a value.</summary>
internal sealed class PairsFormat : IDataFormat, IFormatEditor
{
    public string Name => "pairs";

    public FormatTraits Traits => FormatTraits.TextOnly;

    public IFormatEditor Editor => this;

    public bool MatchesFileName(string fileName) => Path.GetExtension(fileName) == ".pairs";

    public Node Read(ReadContext context)
    {
        SourceText source = context.Source;
        for (int start = 0; start < source.Length; start = source.NextLine(start))
        {
            int end = source.LineEnd(start);
            ReadOnlySpan<byte> line = source.Utf8[start..end];
            int gap = line.IndexOf((byte)' ') is > 0 and int found ? found : throw context.Error(start, "expected KEY VALUE");
            SourceSpan span = context.Span(start, end - line[gap..].TrimStart((byte)' ').Length, end);
            context.Push(context.Key(line[..gap]), ScalarNode.FromSource(NodeKind.String, span));
        }

        return context.PopMap(0, context.Span(0, 0, source.Length));
    }

    public void Write(Node root, WriteContext context)
    {
        foreach ((string key, Node value) in root as MapNode ?? throw context.CannotHold(root, "is not a map"))
        {
            context.Output.Write(Line(key, value, context) + "\n");
        }
    }

    public void Edit(Change change, EditContext context)
    {
        foreach (EntryChange entry in (change.Entries ?? []).Concat(change.Removed))
        {
            if (entry.Old is null)
            {
                context.Insert(context.Source.Length, Line(entry.Key!, entry.New!, context.Writing) + context.Source.NewLine);
            }
            else if (entry.New is null)
            {
                context.Delete(entry.Old.Span.EntryStart, context.Source.NextLine(entry.Old.Span.End));
            }
            else if (entry.Inner is not null)
            {
                context.Replace(entry.Old.Span.Start, entry.Old.Span.End, entry.New.ToString());
            }
        }
    }

    private static string Line(string key, Node value, WriteContext context) =>
        value is ScalarNode { Text: [not ' ', ..] text } && !text.AsSpan().ContainsAny("\r\n") && !key.AsSpan().ContainsAny(" \r\n")
            ? $"{key} {text}"
            : throw context.CannotHold(value, "does not fit on a line of pairs");
}

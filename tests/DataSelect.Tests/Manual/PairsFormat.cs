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
            int keyLength = line.IndexOf((byte)' ');
            if (keyLength <= 0)
            {
                throw context.Error(start, "expected KEY VALUE");
            }

            int valueStart = end - line[keyLength..].TrimStart((byte)' ').Length;
            SourceSpan span = context.Span(start, valueStart, end);
            context.Push(context.Key(line[..keyLength]), ScalarNode.FromSource(NodeKind.String, span));
        }

        return context.PopMap(0, context.Span(0, 0, source.Length));
    }

    public void Write(Node root, WriteContext context)
    {
        if (root is not MapNode map)
        {
            throw context.CannotHold(root, "is not a map");
        }

        foreach ((string key, Node value) in map)
        {
            context.Output.Write(Line(key, value, context) + "\n");
        }
    }

    public void Edit(Change change, EditContext context)
    {
        SourceText source = context.Source;
        foreach (EntryChange entry in change.Entries ?? [])
        {
            if (entry.Old is null)
            {
                context.Insert(source.Length, Line(entry.Key!, entry.New!, context.Writing) + source.NewLine);
            }
            else if (entry.Inner is not null)
            {
                context.Replace(entry.Old.Span.Start, entry.Old.Span.End, entry.New!.ToString());
            }
        }

        foreach (EntryChange entry in change.Removed)
        {
            SourceSpan span = entry.Old!.Span;
            context.Delete(span.EntryStart, source.NextLine(span.End));
        }
    }

    private static string Line(string key, Node value, WriteContext context)
    {
        string text = value is ScalarNode scalar ? scalar.Text : "";
        bool keyFits = !key.AsSpan().ContainsAny(" \r\n");
        bool textFits = text is [not ' ', ..] && !text.AsSpan().ContainsAny("\r\n");
        if (!keyFits || !textFits)
        {
            throw context.CannotHold(value, "does not fit on a line of pairs");
        }

        return $"{key} {text}";
    }
}

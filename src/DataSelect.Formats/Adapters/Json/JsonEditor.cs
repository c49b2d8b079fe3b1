namespace DataSelect.Formats;

/// <summary>Splices edits into JSON, with new values in the file's own spacing.</summary>
/// <param name="oneLineEach">Whether the root is a list of lines, as in JSON Lines.</param>
internal sealed class JsonEditor(bool oneLineEach) : IFormatEditor
{
    public Node Adapt(Node root, EditContext context) =>
        !oneLineEach || root is ListNode ? root : throw context.Writing.CannotHold(root, "is not a list, which JSON Lines needs");

    public void Edit(Change change, EditContext context) => new Splicer(context, oneLineEach).EditRoot(change);

    private sealed class Splicer(EditContext context, bool oneLineEach)
    {
        private readonly SourceText _source = context.Source;

        private JsonStyle Inline => field ??= DetectSpacing();

        private string IndentStep => field ??= context.Root.FirstBelow(node => StepIn(node) is not null) is { } sample ? StepIn(sample)! : "  ";

        public void EditRoot(Change change)
        {
            if (!oneLineEach && !change.Old.IsDocuments && !change.Old.IsEmptyInput)
            {
                EditValue(change, mayBreak: true);
            }
            else if (change.Old.Children.IsEmpty)
            {
                Placement place = new(oneLineEach ? null : "", _source.NewLine, null, _source.Length);
                Node[] documents = oneLineEach || change.Old.IsDocuments ? [.. change.New.Children] : [change.New];
                context.Insert(_source.Length, string.Concat(documents.Select(document => Spell(document, place) + place.NewLine)));
            }
            else
            {
                new LineLayout(context, JsonFormat.CommentStyle)
                {
                    InlineGap = " ",
                    Render = (entry, place) => Spell(entry.New!, IsMultiLine(place.Neighbour!) ? place : place with { Indent = null }),
                    EditInside = entry => EditValue(entry.Inner!, IsMultiLine(entry.Old!)),
                }.Apply(change);
            }
        }

        private bool IsMultiLine(Node node) => _source.SpansLines(node.Span.Start, node.Span.End);

        private void EditValue(Change change, bool mayBreak)
        {
            SourceSpan old = change.Old.Span;
            if (change.Entries is null)
            {
                bool breaks = mayBreak && change.New is not ScalarNode;
                context.Replace(old.Start, old.End, Spell(change.New, breaks ? new(_source.IndentAt(old.Start), _source.NewLineAt(old.End), null, old.End) : default));
                return;
            }

            bool grows = change.Entries.Any(entry => entry.Old is null);
            new BracketLayout(context, JsonFormat.CommentStyle, change.Old)
            {
                Separator = grows ? Inline.Comma : ",",
                ExpandsBy = grows && mayBreak ? IndentStep : null,
                Render = (entry, place) => (entry.Key is null ? "" : Spell(entry.Key, default) + ColonOf(place.Neighbour)) + Spell(entry.New!, place),
                EditInside = EditEntry,
            }.Apply(change);
        }

        private void EditEntry(EntryChange entry)
        {
            int start = entry.Old!.Span.EntryStart;
            if (entry.OldKey is not null)
            {
                context.Replace(start, _source.SkipQuoted(start, backslashEscapes: true), Spell(entry.Key!, default));
            }

            if (entry.Inner is not null)
            {
                EditValue(entry.Inner, _source.StartsLine(start));
            }
        }

        private string Spell(Node value, Placement place) => StrictJson.Spell(
            value,
            value is ScalarNode ? JsonWriter.CompactStyleOf(context.Writing.Options)
                : place.Indent is null ? Inline
                : Inline with { Indent = IndentStep, NewLine = place.NewLine + place.Indent },
            context.Writing);

        private string ColonOf(Node? entry) => entry is not null && WrittenColon(entry) is { } colon ? colon : Inline.Colon;

        private string? WrittenColon(Node entry) =>
            entry.Span is var span && span.EntryStart < span.Start
            && _source.Slice(_source.SkipQuoted(span.EntryStart, backslashEscapes: true), span.Start) is (":" or ": " or " : ") and string colon ? colon : null;

        private JsonStyle DetectSpacing()
        {
            Node? member = context.Root.FirstBelow(node => node != context.Root && WrittenColon(node) is not null);
            Node? pair = context.Root.FirstBelow(node => node.Children.Length > 1 && _source[node.Children[0].Span.End] == ',');
            bool? spacedComma = pair is null ? null : _source.IsBlank(pair.Children[0].Span.End + 1);
            string colon = member is not null ? WrittenColon(member)! : spacedComma ?? !oneLineEach ? ": " : ":";
            return JsonWriter.CompactStyleOf(context.Writing.Options) with { Colon = colon, Comma = spacedComma ?? colon != ":" ? ", " : "," };
        }

        // How much deeper than its own line a container's first entry is indented, if that entry starts a line.
        private string? StepIn(Node container)
        {
            if (container.IsDocuments || oneLineEach || container.Children.IsEmpty || !_source.StartsLine(container.Children[0].Span.EntryStart))
            {
                return null;
            }

            (string outer, string inner) = (_source.IndentAt(container.Span.Start), _source.IndentAt(container.Children[0].Span.EntryStart));
            return inner.StartsWith(outer, StringComparison.Ordinal) ? inner[outer.Length..] : null;
        }
    }
}

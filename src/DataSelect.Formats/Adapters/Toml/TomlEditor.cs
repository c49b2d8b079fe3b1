namespace DataSelect.Formats;

/// <summary>Splices edits into TOML's <c>key = value</c> lines and inline values. <see cref="TomlSections"/> handles the headers.</summary>
internal sealed class TomlEditor : IFormatEditor
{
    public Node Adapt(Node root, EditContext context) => TomlWriter.RequireTable(root, context.Writing);

    public void Edit(Change change, EditContext context) => new Splicer(context).EditTable(change, "");

    /// <summary>The changes of one table, sorted into those of its own lines, with dotted keys spelled out, and those of its sections.</summary>
    private sealed class Work(int depth)
    {
        /// <summary>How many keys lead to the table.</summary>
        public int Depth => depth;

        public List<EntryChange> Lines { get; } = [];

        public List<EntryChange> RemovedLines { get; } = [];

        public List<(string Name, Change Change)> EditedSections { get; } = [];

        public List<(string Name, Node Value)> NewSections { get; } = [];
    }

    private sealed class Splicer(EditContext context)
    {
        private readonly SourceText _source = context.Source;
        private readonly TomlSections _sections = new(context);
        private readonly TomlWriter _writer = new(context.Writing, new TextOutput(), "\n");

        /// <param name="change">The change of the root, or of a table that has or could have a header.</param>
        /// <param name="prefix">The table's dotted name and a final dot.</param>
        public void EditTable(Change change, string prefix)
        {
            Limits.EnsureStack();
            Node table = change.Old;
            Work work = new(KeysIn(change.Path));
            Sort(change, "", work, PrefersHeaders(table));
            EntryPlan plan = new(work.Lines, work.RemovedLines, change.IsReordered ? Reordering.All : Reordering.None);
            if (plan.Count > 0)
            {
                new LineLayout(context, CommentStyle.Hash) { Render = SpellPair, EditInside = EditPair }.Apply(plan);
            }

            string firstLines = plan.Count > 0 ? "" : string.Concat(plan.InsertedAfter(-1).Select(entry => SpellPair(entry, default) + _source.NewLine));
            if (table.Form != TomlForm.Implicit && firstLines.Length > 0)
            {
                context.Insert(_sections.BodyStart(table), firstLines);
            }

            foreach ((string name, Change inner) in work.EditedSections)
            {
                EditSections(inner, prefix + name);
            }

            if (table.Form == TomlForm.Implicit && (firstLines.Length > 0 || change.New.Children.IsEmpty))
            {
                _sections.Append(table, $"[{prefix[..^1]}]{_source.NewLine}{firstLines}");
            }
            else if (plan is { Count: > 0, LeavesNothing: true } && !change.New.Children.IsEmpty)
            {
                _sections.DropLateHeader(table);
            }

            _sections.Append(table, work.NewSections.ConvertAll(section => _sections.Spell(prefix + section.Name, section.Value)));
        }

        // A table among inline tables, as in a list of dependencies, is written inline too.
        private static bool PrefersHeaders(Node table) =>
            !table.Children.ToArray().Any(child => child is MapNode { Form: TomlForm.Value, Count: > 0 }) || TomlSections.Of(table).Any(section => section != table);

        private static bool KeepsItsForm(EntryChange entry) => entry.Old!.Form switch
        {
            TomlForm.Value => true,
            _ when entry.Inner is null => true,
            TomlForm.Dotted => entry.Inner.Entries is { Count: > 0 },
            TomlForm.TableArray when entry.Inner.Entries is { } items => TomlWriter.FitsSections(entry.New!) || (items.Any(item => item.Old?.Span == item.New!.Span)
                ? throw new EditException($"{entry.Inner!.Path} is written as [[tables]], so all its items must be maps; --pretty writes the file afresh", items[0].Old?.Span ?? default)
                : false),
            _ => entry.Inner.Entries is not null,
        };

        private static IEnumerable<Node> LinesOf(Node node) =>
            node.Form == TomlForm.Value ? [node] : node.Form == TomlForm.Dotted ? node.Children.ToArray().SelectMany(LinesOf) : [];

        private void Sort(Change change, string dotted, Work work, bool prefersHeaders)
        {
            Limits.EnsureStack();
            foreach (EntryChange entry in change.Entries!)
            {
                string name = dotted + TomlText.Key(entry.Key!);
                if (entry.Old is null || !KeepsItsForm(entry))
                {
                    // An array that loses its tables one by one leaves the comments between them.
                    Array.ForEach(entry is { Old.Form: TomlForm.TableArray, New: ListNode } ? [.. entry.Old.Children] : (Node?[])[entry.Old], old => Drop(old, work));
                    Add(name, entry.New!, work, prefersHeaders && dotted.Length == 0 && entry.Old?.Form != TomlForm.Dotted);
                    continue;
                }

                if (entry.OldKey is not null && entry.Old.Form != TomlForm.Value)
                {
                    Rename(entry, KeysIn(change.Path), work.Depth);
                }

                if (entry.Old.Form == TomlForm.Value)
                {
                    work.Lines.Add(entry with { Key = name });
                }
                else if (entry.Inner is null)
                {
                    work.Lines.AddRange(LinesOf(entry.Old).Select(line => new EntryChange(name, line, line)));
                }
                else if (entry.Old.Form == TomlForm.Dotted)
                {
                    Sort(entry.Inner, name + ".", work, prefersHeaders);
                }
                else
                {
                    work.EditedSections.Add((name, entry.Inner));
                }
            }

            foreach (EntryChange entry in change.Removed)
            {
                Drop(entry.Old, work);
            }
        }

        private static int KeysIn(NodePath path) => path.Parent is null ? 0 : KeysIn(path.Parent) + (path.Key is null ? 0 : 1);

        // A table's name stands in every header and every dotted key that leads through it.
        private void Rename(EntryChange table, int keysAbove, int keysInHeader)
        {
            IEnumerable<(int Start, int Skipped)> mentions = TomlSections.Of(table.Old!)
                .Select(section => (section.Span.Start + (_source[section.Span.Start + 1] == '[' ? 2 : 1), keysAbove))
                .Concat(LinesOf(table.Old!).Select(line => (line.Span.EntryStart, keysAbove - keysInHeader)));
            foreach ((int start, int skipped) in mentions)
            {
                int key = Enumerable.Range(0, skipped).Aggregate(_source.SkipSpaces(start), (at, _) => _source.SkipSpaces(_source.SkipSpaces(TomlText.SkipKey(_source, at)) + 1));
                context.Replace(key, TomlText.SkipKey(_source, key), TomlText.Key(table.Key!));
            }
        }

        private static void Add(string name, Node value, Work work, bool asSection)
        {
            if (asSection && TomlWriter.FitsSections(value))
            {
                work.NewSections.Add((name, value));
            }
            else
            {
                work.Lines.Add(new EntryChange(name, null, value));
            }
        }

        private void Drop(Node? old, Work work)
        {
            if (old is not null)
            {
                work.RemovedLines.AddRange(LinesOf(old).Select(line => new EntryChange(null, line, null)));
                _sections.Remove(old);
            }
        }

        private void EditSections(Change change, string name)
        {
            if (change.Old.Form == TomlForm.TableArray)
            {
                _sections.EditArray(change, name, item => EditTable(item, name + "."));
            }
            else
            {
                EditTable(change, name + ".");
            }
        }

        private string SpellPair(EntryChange entry, Placement place)
        {
            string equals = place.Neighbour?.Span is { } like && entry.Key is not null
                && _source.Slice(TomlText.SkipDottedKey(_source, like.EntryStart), like.Start) == "=" ? "=" : " = ";
            return (entry.Key is null ? "" : entry.Key + equals) + _writer.Inline(entry.New!);
        }

        private void EditPair(EntryChange entry)
        {
            SourceSpan old = entry.Old!.Span;
            if (entry.OldKey is not null)
            {
                context.Replace(old.EntryStart, TomlText.SkipDottedKey(_source, old.EntryStart), entry.Key!);
            }

            if (entry.Inner is { Entries: not null } inner)
            {
                EditInline(inner);
            }
            else if (entry.Inner is not null)
            {
                context.Replace(old.Start, old.End, entry is { Old.Kind: NodeKind.String, New: ScalarNode { Kind: NodeKind.String } text }
                    ? TomlText.StringLike(text.Text, old, _source.NewLineAt(old.End))
                    : _writer.Inline(entry.New!));
            }
        }

        private void EditInline(Change change)
        {
            BracketLayout layout = new(context, CommentStyle.Hash, change.Old) { Padding = change.Old is MapNode ? " " : "", Render = SpellPair, EditInside = EditPair };
            if (change.Old is ListNode)
            {
                layout.Apply(change);
                return;
            }

            Work work = new(KeysIn(change.Path));
            Sort(change, "", work, prefersHeaders: false);
            layout.Apply(new EntryPlan(work.Lines, work.RemovedLines, change.IsReordered ? Reordering.All : Reordering.None));
        }
    }
}

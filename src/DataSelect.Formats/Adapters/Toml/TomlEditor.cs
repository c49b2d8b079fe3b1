namespace DataSelect.Formats;

/// <summary>Splices edits into TOML, table by table.</summary>
/// <remarks>
/// <see cref="TomlTableChanges"/> sorts a table's changes into those of its lines, which go to
/// <see cref="TomlPairEditor"/>, and those of its sections, which go to <see cref="TomlSections"/>.
/// </remarks>
internal sealed class TomlEditor : IFormatEditor
{
    public Node Adapt(Node root, EditContext context) => TomlWriter.RequireTable(root, context.Writing);

    public void Edit(Change change, EditContext context) => new Splicer(context).EditTable(change, prefix: "");

    private sealed class Splicer
    {
        private readonly EditContext _context;
        private readonly TomlSections _sections;
        private readonly TomlPairEditor _pairs;

        public Splicer(EditContext context)
        {
            _context = context;
            _sections = new TomlSections(context);
            _pairs = new TomlPairEditor(context, _sections);
        }

        /// <param name="change">The change of the root, or of a table that has or could have a header.</param>
        /// <param name="prefix">The table's dotted name and a final dot, or nothing for the root.</param>
        public void EditTable(Change change, string prefix)
        {
            Limits.EnsureStack();
            Node table = change.Old;
            TomlTableChanges changes = TomlTableChanges.Sort(change, _context, _sections, PrefersHeaders(table));
            EntryPlan lines = changes.PlanLines();

            // Without a written line to go by, the new ones are placed by the table's header.
            string firstLines = "";
            if (lines.Count > 0)
            {
                _pairs.EditLines(lines);
            }
            else
            {
                firstLines = _pairs.SpellFirstLines(lines);
            }

            if (firstLines.Length > 0 && table.Form != TomlForm.Implicit)
            {
                _context.Insert(_sections.BodyStart(table), firstLines);
            }

            foreach ((string name, Change inner) in changes.EditedSections)
            {
                EditSections(inner, prefix + name);
            }

            UpdateHeader(change, prefix, lines, firstLines);

            List<string> newSections =
                changes.NewSections.ConvertAll(section => _sections.Spell(prefix + section.Name, section.Value));
            _sections.Append(table, newSections);
        }

        // A table among inline tables, as in a list of dependencies, is written inline too.
        private static bool PrefersHeaders(Node table)
        {
            bool hasInlineTables = table.Children.ToArray().Any(IsInlineTable);
            return !hasInlineTables || TomlSections.Of(table).Any(section => section != table);
        }

        private static bool IsInlineTable(Node node) => node is MapNode { Form: TomlForm.Value, Count: > 0 };

        private void EditSections(Change change, string name)
        {
            if (change.Old.Form == TomlForm.TableArray)
            {
                new TomlArrayLayout(_context, _sections, name, item => EditTable(item, name + ".")).Apply(change);
            }
            else
            {
                EditTable(change, name + ".");
            }
        }

        // A table that only other headers imply needs its own once it has lines, or once nothing implies it any more.
        // A table that loses all its lines, but is still implied, may do without one.
        private void UpdateHeader(Change change, string prefix, EntryPlan lines, string firstLines)
        {
            Node table = change.Old;
            bool becomesEmpty = change.New.Children.IsEmpty;
            bool losesAllLines = lines.Count > 0 && lines.LeavesNothing;
            if (table.Form == TomlForm.Implicit && (firstLines.Length > 0 || becomesEmpty))
            {
                string name = prefix[..^1];
                _sections.Append(table, $"[{name}]{_context.Source.NewLine}{firstLines}");
            }
            else if (losesAllLines && !becomesEmpty)
            {
                _sections.DropLateHeader(table);
            }
        }
    }
}

namespace DataSelect.Formats;

/// <summary>Splices edits into YAML. It walks the change; <see cref="YamlReplacer"/> rewrites single values.</summary>
internal sealed class YamlEditor : IFormatEditor
{
    public void Edit(Change change, EditContext context) => new Splicer(context).EditRoot(change);

    private sealed class Splicer
    {
        private readonly EditContext _context;
        private readonly SourceText _source;
        private readonly YamlAliasGuard _aliases;
        private readonly YamlReplacer _replacer;

        public Splicer(EditContext context)
        {
            (_context, _source) = (context, context.Source);
            _aliases = new YamlAliasGuard(context);
            _replacer = new YamlReplacer(context);
        }

        public void EditRoot(Change change)
        {
            if (change.Old.IsEmptyInput)
            {
                _context.Insert(_source.Length, _replacer.SpellDocument(change.New));
            }
            else if (change.Old.IsDocuments)
            {
                _aliases.NoteRemovals(change);
                new YamlDocumentLayout(_context, _replacer.SpellDocument, EditValue).Apply(EntryPlan.For(change, _context));
            }
            else
            {
                EditValue(change);
            }

            new YamlBlockScalarGuard(_context).ProtectLast(change);
            _aliases.RefuseBrokenAliases();
        }

        private void EditValue(Change change)
        {
            Node old = change.Old;
            if (_aliases.AlreadyFollows(change))
            {
                return;
            }

            if (old.Hints.HasFlag(NodeHints.Alias))
            {
                Replace(old, change.New, _aliases.Override(change));
            }
            else if (change.Entries is null || (old.Is(YamlStyle.Pair) && !EntryPlan.IsInPlace(change)) || _replacer.OpensAsBlock(old))
            {
                Replace(old, change.New);
            }
            else if (EntryPlan.IsInPlace(change) && !change.Entries.Any(entry => entry.Old!.Hints.HasFlag(NodeHints.Inherited)))
            {
                LayoutOf(old).Apply(change);
            }
            else
            {
                EditEntries(old, _aliases.Plan(change));
            }
        }

        private void Replace(Node old, Node value, MapNode? overrides = null)
        {
            _aliases.NoteDropped(old.Span.Start, old.Span.End, keepsAlias: overrides is not null);
            _replacer.Replace(old, overrides ?? value, overrides is null ? null : _source.Slice(old.Span.Start, old.Span.End));
        }

        private void EditEntries(Node container, EntryPlan plan)
        {
            if (!container.IsBlockCollection)
            {
                LayoutOf(container).Apply(plan);
            }
            else if (plan.LeavesNothing)
            {
                _replacer.Empty(container, plan);
            }
            else
            {
                LineLayout lines = (LineLayout)LayoutOf(container);
                lines.Apply(plan);
                new YamlBlockScalarGuard(_context).Protect(plan, lines);
            }
        }

        private EntryLayout LayoutOf(Node container) => container.IsBlockCollection
            ? new LineLayout(_context, CommentStyle.Hash) { MayHang = true, PassesIndentedComments = true, Render = _replacer.SpellBlockEntry, EditInside = EditEntry }
            : new BracketLayout(_context, CommentStyle.Hash, container) { Render = _replacer.SpellFlowEntry, EditInside = EditEntry };

        private void EditEntry(EntryChange entry)
        {
            Node old = entry.Old!;
            if (entry.OldKey is not null)
            {
                _context.Replace(old.Span.EntryStart, YamlText.KeyEnd(_source, old), YamlScalarText.Key(entry.Key!, old.Is(YamlStyle.InFlow)));
            }

            if (entry.Inner is not null)
            {
                EditValue(entry.Inner);
            }
        }
    }
}

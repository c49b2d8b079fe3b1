namespace DataSelect.Formats;

/// <summary>Splices edits into YAML. It walks the change; <see cref="YamlReplacer"/> rewrites single values.</summary>
internal sealed class YamlEditor : IFormatEditor
{
    public void Edit(Change change, EditContext context) => new Splicer(context).EditRoot(change);

    private sealed class Splicer
    {
        private readonly EditContext _context;
        private readonly SourceText _source;
        private readonly YamlFollowers _followers;
        private readonly YamlAliasGuard _aliasGuard;
        private readonly YamlMergePlanner _planner;
        private readonly YamlSpeller _speller;
        private readonly YamlReplacer _replacer;

        public Splicer(EditContext context)
        {
            _context = context;
            _source = context.Source;

            YamlLayout layout = (YamlLayout)context.Layout!;
            _followers = new YamlFollowers(layout);
            _aliasGuard = new YamlAliasGuard(_source, layout);
            _planner = new YamlMergePlanner(context, _followers, _aliasGuard);
            _speller = new YamlSpeller(context);
            _replacer = new YamlReplacer(context, layout, _speller);
        }

        public void EditRoot(Change change)
        {
            if (change.Old.IsEmptyInput)
            {
                _context.Insert(_source.Length, _speller.SpellDocument(change.New));
            }
            else if (change.Old.IsDocuments)
            {
                EditDocuments(change);
            }
            else
            {
                EditValue(change);
            }

            new YamlBlockScalarGuard(_context).ProtectLast(change);
            _aliasGuard.RefuseBrokenAliases();
        }

        private void EditDocuments(Change change)
        {
            _followers.NoteRemovals(change);
            _aliasGuard.NoteRemovals(change);

            EntryPlan plan = EntryPlan.For(change, _context);
            new YamlDocumentLayout(_context, plan, _speller, EditValue).Apply();
        }

        private void EditValue(Change change)
        {
            _followers.NoteChange(change);
            if (_followers.AlreadyFollows(change))
            {
                return;
            }

            if (change.Old.Hints.HasFlag(NodeHints.Alias))
            {
                EditAlias(change);
            }
            else if (MustReplace(change))
            {
                Replace(change);
            }
            else if (EntryPlan.IsInPlace(change) && !change.Entries!.Any(entry => entry.Old!.IsMerged))
            {
                LayoutOf(change.Old).Apply(change);
            }
            else
            {
                EditEntries(change.Old, _planner.Plan(change));
            }
        }

        private bool MustReplace(Change change)
        {
            if (change.Entries is null)
            {
                return true;
            }

            // The pair in [a: 1] has no braces to hold other entries.
            if (change.Old.Is(YamlStyle.Pair) && !EntryPlan.IsInPlace(change))
            {
                return true;
            }

            return _replacer.IsEmptiedBlock(change.Old);
        }

        // An alias of a map becomes "<<: *alias" and the entries that differ, if that can give the new map.
        private void EditAlias(Change change)
        {
            if (_followers.FindOverrides(change) is not { } overrides)
            {
                Replace(change);
                return;
            }

            string alias = _source.Slice(change.Old.Span.Start, change.Old.Span.End);
            _replacer.Replace(change.Old, YamlNewValue.Merging(alias, overrides));
        }

        private void Replace(Change change)
        {
            _aliasGuard.NoteDropped(change.Old.Span.Start, change.Old.Span.End);
            _replacer.Replace(change.Old, new YamlNewValue(change.New));
        }

        private void EditEntries(Node container, EntryPlan plan)
        {
            if (!container.IsBlockCollection)
            {
                FlowLayout(container).Apply(plan);
            }
            else if (plan.LeavesNothing)
            {
                _replacer.EmptyBlock(container, plan);
            }
            else
            {
                LineLayout lines = BlockLayout();
                lines.Apply(plan);
                new YamlBlockScalarGuard(_context).Protect(plan, lines);
            }
        }

        private EntryLayout LayoutOf(Node container) =>
            container.IsBlockCollection ? BlockLayout() : FlowLayout(container);

        private LineLayout BlockLayout() => new(_context, CommentStyle.Hash)
        {
            MayHang = true,
            PassesIndentedComments = true,
            Render = _speller.SpellBlockEntry,
            EditInside = EditEntry,
        };

        private BracketLayout FlowLayout(Node container) => new(_context, CommentStyle.Hash, container)
        {
            Render = _speller.SpellFlowEntry,
            EditInside = EditEntry,
        };

        private void EditEntry(EntryChange entry)
        {
            Node old = entry.Old!;
            if (entry.OldKey is not null)
            {
                string key = YamlScalarText.Key(entry.Key!, inFlow: old.Is(YamlStyle.InFlow));
                _context.Replace(old.Span.EntryStart, YamlText.KeyEnd(_source, old), key);
            }

            if (entry.Inner is not null)
            {
                EditValue(entry.Inner);
            }
        }
    }
}

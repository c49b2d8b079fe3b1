namespace DataSelect.Formats;

/// <summary>Splices edits into YAML. It walks the change; <see cref="YamlReplacer"/> rewrites single values.</summary>
internal sealed class YamlEditor : IFormatEditor
{
    public Node Adapt(Node root, EditContext context) => new YamlAdaptation(context).Adapt(root);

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
        private readonly YamlTemplateGuard? _templateGuard;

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
            if (layout.Template is { } template)
            {
                _templateGuard = new YamlTemplateGuard(context, layout, template);
            }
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
            _templateGuard?.CheckDocuments(plan);
            new YamlDocumentLayout(_context, plan, _speller, EditValue).Apply();
        }

        private void EditValue(Change change)
        {
            _followers.NoteChange(change);
            if (_followers.AlreadyFollows(change))
            {
                return;
            }

            _templateGuard?.NoteOtherBranches(change);
            if (change.Old.Hints.HasFlag(NodeHints.Alias))
            {
                EditAlias(change);
            }
            else if (YamlAdaptation.LeavesOnlyTemplate(change))
            {
                LeaveOnlyTemplate(change);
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

            // An empty collection from elsewhere must not keep what a template's lines add to the old one.
            if (_templateGuard is not null && change.New.Children.IsEmpty && change.New.Span != change.Old.Span)
            {
                return true;
            }

            return _replacer.IsEmptiedBlock(change.Old);
        }

        private void LeaveOnlyTemplate(Change change)
        {
            Node empty = change.Old is MapNode map ? map.WithEntries([]) : ListNode.Empty;
            EntryPlan plan = _planner.Plan(Change.Between(change.Old, empty, change.Path)!);
            _templateGuard!.Prepare(change.Old, plan);
            _replacer.DeleteEntries(plan);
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
            _templateGuard?.Replace(change.Old, change.New);
            _replacer.Replace(change.Old, new YamlNewValue(change.New));
        }

        private void EditEntries(Node container, EntryPlan plan)
        {
            YamlTemplatePlan? inTemplate = _templateGuard?.Prepare(container, plan);
            if (!container.IsBlockCollection)
            {
                FlowLayout(container).Apply(plan);
            }
            else if (plan.LeavesNothing)
            {
                _templateGuard?.Empty(container);
                _replacer.EmptyBlock(container, plan);
            }
            else
            {
                LineLayout lines = BlockLayout(container, inTemplate);
                lines.Apply(plan);
                new YamlBlockScalarGuard(_context).Protect(plan, lines);
            }
        }

        private EntryLayout LayoutOf(Node container) =>
            container.IsBlockCollection ? BlockLayout(container, inTemplate: null) : FlowLayout(container);

        private LineLayout BlockLayout(Node container, YamlTemplatePlan? inTemplate) => new(_context, CommentStyle.Hash)
        {
            MayHang = true,
            PassesIndentedComments = true,
            EndOf = entry => inTemplate?.EndOf(entry) ?? entry.Span.End,
            Render = (entry, place) => _speller.SpellBlockEntry(entry, place, container),
            EditInside = EditEntry,
        };

        private BracketLayout FlowLayout(Node container) => new(_context, CommentStyle.Hash, container)
        {
            Render = (entry, _) => _speller.SpellFlowEntry(entry, container),
            EditInside = EditEntry,
        };

        private void EditEntry(EntryChange entry)
        {
            Node old = entry.Old!;
            if (entry.OldKey is not null)
            {
                _templateGuard?.Rename(old);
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

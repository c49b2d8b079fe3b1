namespace DataSelect.Formats;

/// <summary>Splices edits into YAML. It walks the change; <see cref="YamlReplacer"/> rewrites single values.</summary>
internal sealed class YamlEditor : IFormatEditor
{
    public Node Adapt(Node root, EditContext context) => new YamlAdaptation(context).Adapt(root);

    public void Edit(Change change, EditContext context) => new Splicer(context, change).EditRoot(change);

    private sealed class Splicer
    {
        private readonly EditContext _context;
        private readonly SourceText _source;
        private readonly YamlFollowers _followers;
        private readonly YamlLayout _layout;
        private readonly YamlTransplanter _transplanter;
        private readonly YamlMergePlanner _planner;
        private readonly YamlSpeller _speller;
        private readonly YamlReplacer _replacer;
        private readonly YamlEmptier _emptier;
        private readonly YamlTemplateGuard? _templateGuard;
        private readonly YamlBlockScalarGuard _blockGuard;
        private Node? _exposedLast;

        public Splicer(EditContext context, Change change)
        {
            _context = context;
            _source = context.Source;

            YamlLayout layout = (YamlLayout)context.Layout!;
            _followers = new YamlFollowers(layout);
            _layout = layout;
            _blockGuard = new YamlBlockScalarGuard(context);
            _transplanter = new YamlTransplanter(context, _followers);
            _planner = new YamlMergePlanner(context, _followers);
            _speller = new YamlSpeller(context, _transplanter);
            _replacer = new YamlReplacer(context, layout, _speller);
            _emptier = new YamlEmptier(context, layout);
            if (layout.Template is { } template)
            {
                _templateGuard = new YamlTemplateGuard(context, layout, template, change);
                _transplanter.SpellInTemplate = _templateGuard.Moves.Spell;
            }
            else
            {
                _transplanter.SpellInTemplate =
                    (value, target) => YamlStatedIndentation.CheckPlain(context, value, target);
            }
        }

        private YamlAnchorScope Anchors => _transplanter.Scope;

        private bool HasAnchors => _layout.Anchors.Count > 0;

        public void EditRoot(Change change)
        {
            _exposedLast = _blockGuard.FindExposedLast(change);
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
                EditDocument(change);
            }

            StripExposedLast();
            _templateGuard?.Moves.Finish();
        }

        // This must happen while its entry is edited, since that may be captured to be moved.
        private void StripExposedLast()
        {
            if (_exposedLast is not null)
            {
                _blockGuard.Strip(_exposedLast);
                _exposedLast = null;
            }
        }

        private void EditDocuments(Change change)
        {
            _followers.NoteRemovals(change);

            EntryPlan plan = EntryPlan.For(change, _context);
            _templateGuard?.CheckDocuments(plan);
            new YamlDocumentLayout(_context, plan, _speller, EditDocument).Apply();
        }

        private void EditDocument(Change change)
        {
            _transplanter.Scope = new YamlAnchorScope(_context, change);
            new YamlAnchorLoans(_context, Anchors).Apply(change);
            Anchors.Pass(change.Old.Span.EntryStart, change.Old.Span.Start);
            EditValue(change);
        }

        private void EditValue(Change change)
        {
            _followers.NoteChange(change);
            if (_followers.AlreadyFollows(change))
            {
                Anchors.Pass(change.Old.Span.Start, change.Old.Span.End);
                return;
            }

            _templateGuard?.NoteOtherBranches(change);
            if (change.Old.IsAlias)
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
            else
            {
                EditCollection(change);
            }
        }

        private void EditCollection(Change change)
        {
            _replacer.BringAnchor(change.Old, change.New);
            if (EntryPlan.IsInPlace(change) && !change.Entries!.Any(entry => entry.Old!.IsMerged))
            {
                EditInPlace(change);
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

            if (change.New.Span != change.Old.Span && _templateGuard?.Moves.BringsLines(change.New) == true)
            {
                return true;
            }

            return _emptier.IsEmptiedBlock(change.Old) || ComesWhole(change);
        }

        // An edit of the old entries would not bring an anchor, an alias or the layout of the new collection.
        private bool ComesWhole(Change change)
        {
            SourceSpan old = change.Old.Span;
            if (change.New.Span == old || YamlLayout.Of(change.New) is null || change.New.Children.IsEmpty)
            {
                return false;
            }

            if (!_layout.AnchorsBetween(old.Start, old.End).IsEmpty || _templateGuard is not null)
            {
                return false;
            }

            if (YamlFormChange.Applies(change, _context))
            {
                return true;
            }

            bool keepsNoEntry = change.Entries?.All(entry => entry.Old is null) == true;
            return (keepsNoEntry && change.New.IsBlockCollection) || _transplanter.MustComeWhole(change.New);
        }

        private void EditInPlace(Change change)
        {
            IEnumerable<EntryChange> entries = change.Entries!;
            if (HasAnchors && _context.HiddenEntries(change.Old) is { Count: > 0 } hidden)
            {
                IEnumerable<EntryChange> kept =
                    hidden.Select(each => new EntryChange(each.Key, each.Value, each.Value));
                entries = entries.Concat(kept).OrderBy(entry => entry.Old!.Span.EntryStart);
            }

            Limits.EnsureStack();
            foreach (EntryChange entry in entries)
            {
                EditEntry(entry);
            }
        }

        private void LeaveOnlyTemplate(Change change)
        {
            Node empty = change.Old is MapNode map ? map.WithEntries([]) : ListNode.Empty;
            EntryPlan plan = _planner.Plan(Change.Between(change.Old, empty, change.Path)!);
            _templateGuard!.Prepare(change.Old, plan);
            _emptier.DeleteEntries(plan);
        }

        // An alias of a map becomes "<<: *alias" and the entries that differ, if that can give the new map.
        private void EditAlias(Change change)
        {
            if (ComesWhole(change) || _followers.FindOverrides(change) is not { } overrides)
            {
                Replace(change);
                return;
            }

            Anchors.Pass(change.Old.Span.Start, change.Old.Span.End);
            string alias = _source.Slice(change.Old.Span.Start, change.Old.Span.End);
            _replacer.Replace(change.Old, YamlNewValue.Merging(alias, overrides));
        }

        private void Replace(Change change)
        {
            _templateGuard?.Replace(change.Old, change.New);
            _replacer.Replace(change.Old, new YamlNewValue(change.New));
            if (change.Old.Span.End == _exposedLast?.Span.End && !_replacer.HasEditedText(change.Old))
            {
                _exposedLast = null;
            }
        }

        private void EditEntries(Node container, EntryPlan plan)
        {
            YamlTemplatePlan? inTemplate = _templateGuard?.Prepare(container, plan);
            if (container.IsBlockCollection && plan.LeavesNothing)
            {
                _templateGuard?.Empty(container);
                _emptier.EmptyBlock(container, plan);
                return;
            }

            YamlContainerEditor editor = new(_context, _speller, EditEntry)
            {
                VisitsAll = HasAnchors || _exposedLast is not null,
                EndOf = entry => inTemplate?.EndOf(entry) ?? entry.Span.End,
            };
            editor.Apply(container, plan);
        }

        private void EditEntry(EntryChange entry)
        {
            Node old = entry.Old!;
            if (entry.OldKey is not null)
            {
                _templateGuard?.Rename(old);
                _replacer.Rename(entry);
            }

            if (HasAnchors)
            {
                Anchors.Pass(old.Span.EntryStart, entry.Inner is null ? old.Span.End : old.Span.Start);
            }

            if (entry.Inner is not null)
            {
                EditValue(entry.Inner);
            }

            if (old.Span.End == _exposedLast?.Span.End)
            {
                StripExposedLast();
            }
        }
    }
}

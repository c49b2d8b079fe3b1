namespace DataSelect.Formats;

/// <summary>Keeps the logic of a template whole when values are replaced and entries deleted.</summary>
/// <remarks>The check after an edit cannot see this, since to it the template's own lines are comments.</remarks>
internal sealed class YamlTemplateGuard(EditContext context, YamlLayout layout, YamlTemplate template, Change edit)
{
    private readonly SourceText _source = context.Source;
    private readonly YamlTemplateReach _reach = new(template);

    public YamlTemplateMoves Moves { get; } = new(context, template, edit);

    public static EditException Tangled(Node entry) => new(
        "a block of the template lies partly inside this entry and partly outside, so this edit would break it",
        entry.Span with { Start = entry.Span.EntryStart });

    /// <summary>Checks the plan for a collection, and finds the places for its entries.</summary>
    public YamlTemplatePlan Prepare(Node container, EntryPlan plan)
    {
        YamlTemplatePlan inTemplate = new(context, template, this, container);
        inTemplate.Prepare(plan);
        return inTemplate;
    }

    /// <summary>Checks the documents that go or move. The lines between them stay where they are.</summary>
    public void CheckDocuments(EntryPlan plan)
    {
        for (int slot = 0; slot < plan.Count; slot++)
        {
            if (plan.IsEmptied(slot))
            {
                Delete(plan.Written(slot));
            }
            else if (plan.MovedInto(slot) is { } moved && template.FirstLine(0, _source.Length) is not null)
            {
                throw new EditException("a document cannot move among the lines of a template", moved.Span);
            }
        }
    }

    /// <summary>Takes the lines that belong to an entry along with it.</summary>
    public void Delete(Node entry)
    {
        int start = entry.Span.EntryStart;
        YamlReach reach = _reach.Of(entry, start);
        if (reach.IsTangled)
        {
            throw Tangled(entry);
        }

        if (!entry.Is(YamlStyle.InFlow))
        {
            context.Delete(_source.NextLine(entry.Span.End), _source.NextLine(reach.End));
        }

        WarnOfLostLines(entry, start, reach.End);
    }

    /// <summary>Takes away the lines that belong to a value which is about to be replaced.</summary>
    public void Replace(Node old, Node value)
    {
        CheckNewValue(value, old, expectsActions: YamlTemplateText.HasAction(old));

        int start = old.Is(YamlStyle.Root) ? old.Span.Start : layout.PropertiesOf(old, _source).End;
        YamlReach reach = _reach.Of(old, start);
        if (IsWordForWord(old, value) && !reach.HasOutput)
        {
            RefuseUnbalanced(old, old.Span.Start, old.Span.End);
            return;
        }

        if (reach.HasOutput && FillsEmptyValue(old, value))
        {
            context.Writing.Warn(old, "the template's lines below add to this value too");
            return;
        }

        if (reach.IsTangled)
        {
            throw Tangled(old);
        }

        DeleteLinesIn(start, old.Span.Start);
        DeleteLinesIn(old.Span.End, reach.End);
        WarnOfLostLines(old, start, reach.End);
    }

    public void Rename(Node entry) => RefuseUnbalanced(entry, entry.Span.EntryStart, YamlText.KeyEnd(_source, entry));

    /// <summary>Refuses to write <c>{}</c> or <c>[]</c> where lines of the template would go on after it.</summary>
    public void Empty(Node container)
    {
        if (_reach.HasOwnOutput(container))
        {
            throw new EditException(
                "the template's lines add to this collection, so its last entry cannot be deleted",
                container.Span);
        }
    }

    /// <summary>Warns of each edited key that another branch has too.</summary>
    public void NoteOtherBranches(Change change)
    {
        if (change.Entries is null)
        {
            return;
        }

        ILookup<string, Node> hidden = context.HiddenEntries(change.Old).ToLookup(each => each.Key, each => each.Value);
        foreach (EntryChange entry in change.Entries.Where(entry => entry.Inner is not null && entry.Key is not null))
        {
            foreach (Node other in hidden[entry.OldKey ?? entry.Key!])
            {
                NodePath path = change.Path.Append(entry.Key!);
                context.Writing.Warn(other, $"{path} is edited only in its last branch of the template, and not here");
            }
        }
    }

    /// <summary>Warns of what the engine will make of a value that is about to be written.</summary>
    /// <param name="value">The value.</param>
    /// <param name="place">What it replaces, or stands beside.</param>
    /// <param name="expectsActions">Whether actions in its text are surely meant as such.</param>
    public void CheckNewValue(Node value, Node place, bool expectsActions)
    {
        if (value.FirstBelow(YamlTemplateText.IsUnbalanced) is not null)
        {
            context.Writing.Warn(place, "the new text holds half of a block of the template");
        }
        else if (!expectsActions && value.FirstBelow(IsTextWithAction) is not null)
        {
            context.Writing.Warn(place, "this file is a template, so the actions in the new text will be run");
        }

        if (value.FirstBelow(IsCopiedWithoutLines) is { } copied)
        {
            context.Writing.Warn(copied, "this is copied without the template's own lines, such as its conditions");
        }
    }

    // Quotes do not keep the engine out.
    private static bool IsTextWithAction(Node value) =>
        YamlLayout.Of(value) is null && YamlTemplateText.HasAction(value);

    private static bool IsWordForWord(Node old, Node value)
    {
        if (old is not ScalarNode || old.IsBlockScalar || old.Span.Start == old.Span.End)
        {
            return false;
        }

        return value is ScalarNode scalar && !scalar.Utf8.Contains((byte)'\n');
    }

    // "labels:" above "{{ include … }}" can take entries of its own.
    private bool FillsEmptyValue(Node old, Node value) =>
        old.Span.Start == old.Span.End && !value.Children.IsEmpty && CommentStyle.Hash.EndsLine(_source, old.Span.End);

    private bool IsCopiedWithoutLines(Node value) =>
        value.Span.Source == template.Source && !Moves.IsMoved(value) && _reach.HasLines(value);

    private void RefuseUnbalanced(Node entry, int start, int end)
    {
        if (template.BranchAt(start) != template.BranchAt(end))
        {
            throw Tangled(entry);
        }
    }

    private void DeleteLinesIn(int start, int end)
    {
        foreach (YamlAction action in template.Between(start, end).Where(action => action.IsLine))
        {
            if (_source.StartsLine(action.Start))
            {
                context.Delete(_source.LineStart(action.Start), _source.NextLine(template.Masked.LineEnd(action.End)));
            }
            else
            {
                context.Delete(_source.SkipSpacesBack(action.Start), action.End);
            }
        }
    }

    private void WarnOfLostLines(Node entry, int start, int end)
    {
        List<YamlAction> lost = template.Between(start, end).FindAll(action => action.IsLine && !Moves.IsMoved(action));
        if (lost.Count > 0)
        {
            int line = _source.Locate(lost[0].Start).Line;
            context.Writing.Warn(entry, $"the template's own lines in this value go with it, from line {line} on");
        }
    }
}

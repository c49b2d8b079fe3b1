namespace DataSelect.Formats;

/// <summary>Adds, removes and moves the documents of a YAML stream, with their markers.</summary>
internal sealed class YamlDocumentLayout(
    EditContext context,
    EntryPlan plan,
    YamlSpeller speller,
    Action<Change> editDocument)
{
    private readonly SourceText _source = context.Source;
    private readonly Dictionary<Node, int> _slots = Enumerable.Range(0, plan.Count).ToDictionary(plan.Written);

    private string Marker => YamlText.StartMarker + _source.NewLine;

    public void Apply()
    {
        InsertFirst(plan.InsertedFirst);
        for (int slot = 0; slot < plan.Count; slot++)
        {
            if (plan.Occupant(slot) is not { } entry)
            {
                Remove(slot);
                continue;
            }

            if (entry.Old == plan.Written(slot))
            {
                Edit(entry);
            }
            else
            {
                MoveInto(slot, entry);
            }

            foreach (EntryChange added in plan.InsertedAfter(slot))
            {
                context.Insert(EndOf(slot), Marker + speller.SpellDocument(added.New!));
            }
        }
    }

    private void InsertFirst(IReadOnlyList<EntryChange> added)
    {
        if (added.Count == 0)
        {
            return;
        }

        // The stream starts with a marker only if it did before, and one must part the new documents from the old.
        string text = string.Join(Marker, added.Select(entry => speller.SpellDocument(entry.New!)));
        if (plan.Count > 0 && HasMarker(plan.Written(0)))
        {
            text = Marker + text;
        }
        else if (plan.Count > 0 && plan.Occupant(0) is not null)
        {
            text += Marker;
        }

        context.Insert(StartOf(0), text);
    }

    private void Remove(int slot)
    {
        int end = _source.NextLine(plan.Written(slot).Span.End);
        if (YamlText.IsEndMarker(_source, end))
        {
            end = _source.NextLine(end);
        }

        context.Delete(StartOf(slot), end);
    }

    private void MoveInto(int slot, EntryChange entry)
    {
        Node document = entry.Old!;
        int oldSlot = _slots[document];
        string text = context.Capture(StartOf(oldSlot), EndOf(oldSlot), () => Edit(entry));
        if (!HasMarker(document))
        {
            text = Marker + text;
        }

        context.Replace(StartOf(slot), EndOf(slot), text);
    }

    private void Edit(EntryChange entry)
    {
        if (entry.Inner is not null)
        {
            editDocument(entry.Inner);
        }
    }

    private int StartOf(int slot) =>
        slot == plan.Count ? _source.Length : _source.LineStart(plan.Written(slot).Span.EntryStart);

    // Comments after a document's last value stay with it, up to the next document.
    private int EndOf(int slot) => StartOf(slot + 1);

    // A marker always follows directives.
    private bool HasMarker(Node document)
    {
        int start = document.Span.EntryStart;
        return _source[start] == '%' || YamlText.IsStartMarker(_source, start);
    }
}

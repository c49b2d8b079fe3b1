namespace DataSelect.Formats;

/// <summary>Adds, removes and moves the documents of a YAML stream, with their markers.</summary>
/// <param name="context">The edit.</param>
/// <param name="spell">Spells a new document, without a marker.</param>
/// <param name="edit">Splices the changes inside a document.</param>
internal sealed class YamlDocumentLayout(EditContext context, Func<Node, string> spell, Action<Change> edit)
{
    private readonly SourceText _source = context.Source;

    private string Marker => "---" + _source.NewLine;

    public void Apply(EntryPlan plan)
    {
        // Comments after a document's last value stay with it, up to the next document.
        int StartOf(int slot) => slot == plan.Count ? _source.Length : _source.LineStart(plan.Written(slot).Span.EntryStart);
        Dictionary<Node, int> slots = Enumerable.Range(0, plan.Count).ToDictionary(plan.Written);
        if (plan.InsertedAfter(-1) is { Count: > 0 } first)
        {
            string documents = string.Join(Marker, first.Select(entry => spell(entry.New!)));
            context.Insert(StartOf(0), plan.Count == 0 ? documents : HasMarker(plan.Written(0)) ? Marker + documents : documents + (plan.Occupant(0) is null ? "" : Marker));
        }

        for (int slot = 0; slot < plan.Count; slot++)
        {
            Node written = plan.Written(slot);
            if (plan.Occupant(slot) is not { Old: { } comer } entry)
            {
                int next = _source.NextLine(written.Span.End);
                context.Delete(StartOf(slot), YamlText.IsMarker(_source, next, "...") ? _source.NextLine(next) : next);
                continue;
            }

            if (comer == written)
            {
                Edit(entry);
            }
            else
            {
                string text = context.Capture(StartOf(slots[comer]), StartOf(slots[comer] + 1), () => Edit(entry));
                context.Replace(StartOf(slot), StartOf(slot + 1), HasMarker(comer) ? text : Marker + text);
            }

            context.Insert(StartOf(slot + 1), string.Concat(plan.InsertedAfter(slot).Select(added => Marker + spell(added.New!))));
        }
    }

    private bool HasMarker(Node document) => _source[document.Span.EntryStart] == '%' || YamlText.IsMarker(_source, document.Span.EntryStart, "---");

    private void Edit(EntryChange entry)
    {
        if (entry.Inner is not null)
        {
            edit(entry.Inner);
        }
    }
}

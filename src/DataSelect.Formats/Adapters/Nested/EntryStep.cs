namespace DataSelect.Formats;

/// <summary>One step of a written entry's key, such as the <c>b</c> of <c>a.b.c</c>.</summary>
internal readonly record struct EntryStep(FlatEntry Entry, int Step)
{
    public string Name => Entry.NameAt(Step);

    public bool IsLast => Step == Entry.Steps - 1;

    public EntryStep Next => this with { Step = Step + 1 };
}

namespace DataSelect.Readers;

/// <summary>An entry to put into a file. Either its key or its value is awkward.</summary>
internal sealed record Sample(string Key, string Value)
{
    public override string ToString() => $"key {Shown.Text(Key)}, value {Shown.Text(Value)}";
}

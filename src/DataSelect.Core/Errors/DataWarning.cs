namespace DataSelect;

/// <summary>Something that was accepted, but that the author of the data may not have meant.</summary>
/// <param name="Reason">What was noticed, and what was done about it.</param>
/// <param name="Location">Where it stands.</param>
public sealed record DataWarning(string Reason, SourceLocation Location = default)
{
    /// <summary>The reason with its place in front.</summary>
    public override string ToString() => Location.Prefix(Reason);
}

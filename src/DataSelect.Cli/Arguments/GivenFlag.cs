namespace DataSelect.Cli;

/// <summary>One use of a flag. A switch has an empty value.</summary>
internal sealed record GivenFlag(Flag Flag, string Value);

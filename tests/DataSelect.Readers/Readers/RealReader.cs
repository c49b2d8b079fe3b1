namespace DataSelect.Readers;

/// <summary>A program that reads a kind of file.</summary>
/// <param name="Name">What reports call it, and what DataSelect's warnings call it.</param>
/// <param name="Read">Takes a folder and the names of files in it, and gives what it got from each.</param>
internal sealed record RealReader(string Name, Func<string, string[], Reading[]> Read);

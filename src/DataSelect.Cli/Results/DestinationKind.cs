namespace DataSelect.Cli;

internal enum DestinationKind
{
    StandardOutput,

    /// <summary>The file that <c>-o</c> names.</summary>
    OutputFile,

    /// <summary>Each input file is replaced by its edited form.</summary>
    InPlace,

    /// <summary>Nothing is written, and a diff of the edit is printed.</summary>
    Diff,
}

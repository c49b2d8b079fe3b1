namespace DataSelect.Cli;

/// <summary>The reader at the other end of standard output has gone, so there is nothing left to do.</summary>
internal sealed class ClosedPipeException : Exception;

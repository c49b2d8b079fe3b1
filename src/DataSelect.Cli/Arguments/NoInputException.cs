namespace DataSelect.Cli;

/// <summary>No file is named and standard input is a terminal, where waiting would look like a hang.</summary>
internal sealed class NoInputException : Exception;

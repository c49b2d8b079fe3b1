namespace DataSelect.Cli;

/// <summary>The command line makes no sense.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>No file is named and standard input is a terminal, where waiting would look like a hang.</summary>
internal sealed class NoInputException : Exception;

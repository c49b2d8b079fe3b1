namespace DataSelect.Tests;

internal sealed record ShellResult(int Status, string Output, string Error);

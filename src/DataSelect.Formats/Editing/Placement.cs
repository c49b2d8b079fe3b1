namespace DataSelect.Formats;

/// <summary>Where a new entry will stand.</summary>
/// <param name="Indent">The indentation of its line, or null when it shares a line and must fit on it.</param>
/// <param name="NewLine">The line end to use.</param>
/// <param name="Neighbour">The written entry next to it, whose style it follows.</param>
/// <param name="Offset">Where the text after it goes on.</param>
internal readonly record struct Placement(string? Indent, string NewLine, Node? Neighbour, int Offset);

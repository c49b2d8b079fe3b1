namespace DataSelect.Formats;

/// <summary>The line end and the indentation of the line that a value starts on.</summary>
internal readonly record struct LineBreak(string NewLine, string Indent);

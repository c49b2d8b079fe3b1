using System.Globalization;

namespace DataSelect;

/// <summary>A place in a document, selector or expression.</summary>
/// <param name="Name">The file name, if the text has one.</param>
/// <param name="Line">The line, from 1; 0 when there is no particular line.</param>
/// <param name="Column">The column in code points, from 1; 0 when there is no particular line.</param>
public readonly record struct SourceLocation(string? Name, int Line = 0, int Column = 0)
{
    /// <summary>The place as <c>NAME:LINE:COLUMN</c>, without the parts that are unknown.</summary>
    public override string ToString() => Line == 0
        ? Name ?? ""
        : string.Create(CultureInfo.InvariantCulture, $"{Name}{(Name is null ? "" : ":")}{Line}:{Column}");

    internal string Prefix(string message) => Name is null && Line == 0 ? message : $"{this}: {message}";
}

using System.Globalization;

namespace DataSelect;

/// <summary>A place in a document, selector or expression.</summary>
/// <param name="Name">The file name, if the text has one.</param>
/// <param name="Line">The line, from 1; 0 when there is no particular line.</param>
/// <param name="Column">The column in code points, from 1; 0 when there is no particular line.</param>
public readonly record struct SourceLocation(string? Name, int Line = 0, int Column = 0)
{
    /// <summary>The place as <c>NAME:LINE:COLUMN</c>, without the parts that are unknown.</summary>
    public override string ToString()
    {
        if (Line == 0)
        {
            return Name ?? "";
        }

        string separator = Name is null ? "" : ":";
        return string.Create(CultureInfo.InvariantCulture, $"{Name}{separator}{Line}:{Column}");
    }

    /// <summary>The message with this place in front, if anything is known of it.</summary>
    internal string Prefix(string message)
    {
        if (Name is null && Line == 0)
        {
            return message;
        }

        return $"{this}: {message}";
    }
}

namespace DataSelect.Formats;

/// <summary>The quotes that make a printed value one literal word for a POSIX shell.</summary>
public enum ShellQuoting
{
    /// <summary>No quotes.</summary>
    None,

    /// <summary>Single quotes.</summary>
    Single,

    /// <summary>Double quotes, with a backslash before whatever is special inside them.</summary>
    Double,
}

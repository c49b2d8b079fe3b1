namespace DataSelect.Plugins;

/// <summary>A way to write a value, in terms that no format owns.</summary>
public enum ValueStyle
{
    /// <summary>The ordinary form: a scalar without needless quotes, a collection with an entry a line.</summary>
    Plain,

    /// <summary>A string in single quotes.</summary>
    SingleQuoted,

    /// <summary>A string in double quotes.</summary>
    DoubleQuoted,

    /// <summary>A string whose lines stand in the text as they are.</summary>
    Literal,

    /// <summary>A string on lines that its reader joins.</summary>
    Folded,

    /// <summary>A collection between brackets, on one line if it can be.</summary>
    Flow,
}

namespace DataSelect.Plugins;

/// <summary>The facts about a format that shared code acts on.</summary>
[Flags]
public enum FormatTraits
{
    /// <summary>One document of typed values without tags.</summary>
    None = 0,

    /// <summary>Every scalar is text, so numbers are written as they are spelled.</summary>
    TextOnly = 1,

    /// <summary>Tags, and the spelling of every number, can be written.</summary>
    Tags = 2,

    /// <summary>Several documents can follow one another in a file.</summary>
    Documents = 4,

    /// <summary>The root is always a list, whose items are the records of a stream.</summary>
    Records = 8,

    /// <summary>What is selected goes through the writer even when it is a scalar or the whole document.</summary>
    WritesEveryMatch = 16,
}

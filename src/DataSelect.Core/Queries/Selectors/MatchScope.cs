namespace DataSelect;

/// <summary>How many of a selector's matches count.</summary>
public enum MatchScope
{
    /// <summary>Every match, and every value of a repeated INI key, as with <c>dsel -m</c>.</summary>
    All,

    /// <summary>Only the first match in the document.</summary>
    First,

    /// <summary>
    /// Every branch of a wildcard, slice or search, but only the first child that satisfies a <c>(condition)</c> and
    /// the first of repeated elements that has a key. This is what <c>dsel</c> does without <c>-m</c>.
    /// </summary>
    FirstPerCondition,
}

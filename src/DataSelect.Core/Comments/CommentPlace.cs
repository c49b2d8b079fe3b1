namespace DataSelect;

/// <summary>Where a comment stands in relation to its entry.</summary>
public enum CommentPlace
{
    /// <summary>At the end of the entry's line.</summary>
    Line,

    /// <summary>On the lines above the entry.</summary>
    Above,

    /// <summary>On the lines below the entry.</summary>
    Below,
}

namespace DataSelect;

/// <summary>The seven kinds of value that every format is read into.</summary>
public enum NodeKind : byte
{
    /// <summary>A stored null, which is not the same as a missing value.</summary>
    Null,

    /// <summary>True or false.</summary>
    Boolean,

    /// <summary>An integer or a float, with all the digits that it was written with.</summary>
    Number,

    /// <summary>Text.</summary>
    String,

    /// <summary>A date, a time of day, or both, with or without an offset.</summary>
    Date,

    /// <summary>A <see cref="ListNode"/>.</summary>
    List,

    /// <summary>A <see cref="MapNode"/>.</summary>
    Map,
}

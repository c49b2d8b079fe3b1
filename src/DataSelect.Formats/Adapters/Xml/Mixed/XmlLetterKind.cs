namespace DataSelect.Formats;

/// <summary>How an <see cref="XmlLetter"/> is spelled.</summary>
internal enum XmlLetterKind : byte
{
    Plain,

    /// <summary>A plain line break in a run that has no character reference, where it is layout.</summary>
    LineBreak,
    Reference,
    InCData,

    /// <summary>A comment or a processing instruction.</summary>
    Remark,

    /// <summary>What opens or closes CDATA, or an entity that is empty.</summary>
    Silent,
}

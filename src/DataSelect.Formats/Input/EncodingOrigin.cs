namespace DataSelect.Formats;

/// <summary>What tells a file's encoding.</summary>
internal enum EncodingOrigin
{
    /// <summary>Nothing does, so it is UTF-8 until the bytes show otherwise.</summary>
    Assumed,

    /// <summary>A byte order mark, a pattern of NUL bytes, or the caller.</summary>
    Stated,

    /// <summary>A declaration in the text itself, which would be wrong in any other encoding.</summary>
    Declared,

    /// <summary>The bytes are not UTF-8, so they are taken for Windows-1252.</summary>
    Guessed,
}

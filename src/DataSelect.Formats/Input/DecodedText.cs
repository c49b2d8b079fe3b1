namespace DataSelect.Formats;

/// <summary>A text, and the encoding that it was read in: the expected one, or a guess where UTF-8 failed.</summary>
internal readonly record struct DecodedText(SourceText Text, TextEncoding Encoding);

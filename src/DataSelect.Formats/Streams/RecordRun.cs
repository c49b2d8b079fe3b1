namespace DataSelect.Formats;

/// <summary>Some consecutive records of a stream.</summary>
/// <param name="Text">The records, after a copy of the stream's header if it has one.</param>
/// <param name="Choice">How their format was found.</param>
/// <param name="Encoding">The encoding that they came in.</param>
/// <param name="IsFirst">Whether they start the stream.</param>
/// <param name="HasHeader">Whether the stream has a header.</param>
internal sealed record RecordRun(
    ParsedText Text, FormatChoice Choice, TextEncoding Encoding, bool IsFirst, bool HasHeader);

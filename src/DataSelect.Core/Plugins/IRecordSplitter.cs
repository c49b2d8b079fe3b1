namespace DataSelect.Plugins;

/// <summary>
/// Finds where the records of one stream end, so that runs of them can be read and edited as small documents.
/// </summary>
public interface IRecordSplitter
{
    /// <summary>The length of the first record with its line end, or 0 when more input is needed.</summary>
    /// <remarks>
    /// It need not judge the record: cut bad input anywhere after the fault, and the reader will report it.
    /// </remarks>
    int NextRecord(ReadOnlySpan<byte> utf8);

    /// <summary>The length of the header that every run of records repeats, or -1 when more input is needed.</summary>
    /// <param name="utf8">The start of the stream.</param>
    /// <param name="isComplete">Whether that is all of it.</param>
    int MeasureHeader(ReadOnlySpan<byte> utf8, bool isComplete) => 0;

    /// <summary>
    /// The format, set to whatever <see cref="MeasureHeader"/> detected, so that every run of records is read alike.
    /// Null when there is nothing to set.
    /// </summary>
    IDataFormat? SettledFormat => null;
}

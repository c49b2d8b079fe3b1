namespace DataSelect.Plugins;

/// <summary>Finds where the records of one stream end, so that runs of them can be read and edited as small documents.</summary>
public interface IRecordSplitter
{
    /// <summary>The length of the first record in <paramref name="utf8"/> with its line end, or 0 when more input is needed.</summary>
    /// <remarks>It need not judge the record: cut bad input anywhere after the fault, and the reader will report it.</remarks>
    int NextRecord(ReadOnlySpan<byte> utf8);

    /// <summary>The length of the header that every run of records must repeat, or -1 when more input is needed.</summary>
    /// <param name="utf8">The start of the stream.</param>
    /// <param name="isComplete">Whether that is all of it.</param>
    int MeasureHeader(ReadOnlySpan<byte> utf8, bool isComplete) => 0;

    /// <summary>The format with what <see cref="MeasureHeader"/> detected made fixed, or null when nothing needs fixing.</summary>
    IDataFormat? SettledFormat => null;
}

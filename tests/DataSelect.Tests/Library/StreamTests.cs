using System.Text;

namespace DataSelect.Tests;

public sealed class StreamTests
{
    private static readonly LoadOptions AsCsv = new() { Format = CsvFormat.Default, Name = "rows" };

    [Fact]
    public void ASelectorRunsOnEachRecord()
    {
        using RecordReader records = RecordReader.Open(new MemoryStream("a,b\n1,2\n3,4\n"u8.ToArray()), AsCsv);

        IEnumerable<SelectorMatch> matches = records.Select(Selector.Parse("b"));

        Assert.Equal([".b=2", ".b=4"], matches.Select(match => $"{match.Path}={match.Node}"));
    }

    [Fact]
    public void ALaterRowCannotAddAColumnToAHeaderThatIsWritten()
    {
        using RecordReader records = RecordReader.Open(new PiecewiseStream("a,b\n1,2\n3,4\n", "5,6\n"), AsCsv);
        JqExpression edit = JqExpression.Parse("""if .a == "5" then .c = "7" end""");

        EditException error =
            Assert.Throws<EditException>(() => records.Edit(record => edit.Update(record), Stream.Null));
        Assert.Equal(
            "this edit changes the columns of some rows only, which needs the whole table; leave out --each",
            error.Reason);
    }

    [Fact]
    public async Task AStreamThatFailsIsNamed()
    {
        using RecordReader records = RecordReader.Open(new FailingStream(), AsCsv);

        DataFileException ofRecords =
            await Assert.ThrowsAsync<DataFileException>(async () => await records.ReadRecordsAsync().ToListAsync());
        DataFileException ofDocument =
            await Assert.ThrowsAsync<DataFileException>(() => DataFile.LoadAsync(new FailingStream(), AsCsv));

        Assert.Equal("rows: cannot read: the disk is gone", ofRecords.Message);
        Assert.Equal("rows: cannot read: the disk is gone", ofDocument.Message);
    }

    /// <summary>Gives one piece for each read, as a pipe may.</summary>
    private sealed class PiecewiseStream(params string[] pieces) : MemoryStream
    {
        private readonly Queue<string> _pieces = new(pieces);

        public override int Read(byte[] buffer, int offset, int count)
        {
            if (!_pieces.TryDequeue(out string? piece))
            {
                return 0;
            }

            return Encoding.UTF8.GetBytes(piece, buffer.AsSpan(offset, count));
        }
    }

    private sealed class FailingStream : MemoryStream
    {
        public override int Read(byte[] buffer, int offset, int count) => throw new IOException("the disk is gone");
    }
}

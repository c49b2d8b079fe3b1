using System.Text;

namespace DataSelect.Tests;

public sealed class SavingTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AFileThatChangedIsNotOverwrittenUnlessAllowed()
    {
        DataDocument document = DataFile.Load(_scratch.Write("a.yaml", "k: 1\n"));
        document.Put("k", 2);
        _scratch.Write("a.yaml", "k: 9\n");

        Assert.Throws<DataFileException>(() => document.Save());
        Assert.Equal("k: 9\n", _scratch.Read("a.yaml"));
        document.Save(new SaveOptions { OverwriteChanges = true });
        Assert.Equal("k: 2\n", _scratch.Read("a.yaml"));
    }

    [Fact]
    public async Task ADocumentCanBeSavedAgainAndElsewhere()
    {
        DataDocument document = await DataFile.LoadAsync(_scratch.Write("a.yaml", "k: 1 # c\n"));
        for (int value = 2; value <= 3; value++)
        {
            document.Put("k", value);
            await document.SaveAsync();
        }

        await document.SaveAsAsync(_scratch.PathOf("b.toml"));
        Assert.Equal("k: 3 # c\n", _scratch.Read("a.yaml"));
        Assert.Equal("k = 3\n", _scratch.Read("b.toml"));
    }

    [Fact]
    public async Task AMissingFileCanBeStarted()
    {
        LoadOptions options = new() { CreateIfMissing = true };
        DataDocument document = await DataFile.LoadAsync(_scratch.PathOf("a.toml"), options);

        document.Put("k", 1);
        await document.SaveAsync();

        Assert.Equal("k = 1\n", _scratch.Read("a.toml"));
    }

    [Fact]
    public void AParsedDocumentHasNoFileToBeSavedTo()
    {
        DataDocument document = Data.Parse("yaml", "k: 1\n");

        DataFileException error = Assert.Throws<DataFileException>(() => document.Save());
        Assert.Equal("this document did not come from a file; use SaveAs", error.Reason);
    }

    [Fact]
    public void ADocumentStaysWithItsFileWhenALinkMoves()
    {
        _scratch.Write("1/a.yaml", "k: 1\n");
        _scratch.Write("2/a.yaml", "k: 1\n");
        Directory.CreateSymbolicLink(_scratch.PathOf("current"), "1");
        DataDocument document = DataFile.Load(_scratch.PathOf("current/a.yaml"));
        File.Delete(_scratch.PathOf("current"));
        Directory.CreateSymbolicLink(_scratch.PathOf("current"), "2");

        document.Put("k", 2);
        document.Save();
        Assert.Equal("k: 2\n", _scratch.Read("1/a.yaml"));
        Assert.Equal("k: 1\n", _scratch.Read("2/a.yaml"));
    }

    [Fact]
    public async Task TheParentOfALinkIsWhereTheLinkLeads()
    {
        _scratch.Write("a.yaml", "k: other\n");
        _scratch.Write("real/a.yaml", "k: real\n");
        DirectoryInfo below = Directory.CreateDirectory(_scratch.PathOf("real/below"));
        Directory.CreateSymbolicLink(_scratch.PathOf("link"), below.FullName);

        DataDocument document = await DataFile.LoadAsync(_scratch.PathOf("link/../a.yaml"));
        document.Put("j", 1);
        document.SaveAs(_scratch.PathOf("link/../a.yaml"));
        Assert.Equal("k: other\n", _scratch.Read("a.yaml"));
        Assert.Equal("k: real\nj: 1\n", _scratch.Read("real/a.yaml"));
    }

    [Fact]
    public void ANulDoesNotCutANameShort()
    {
        string path = _scratch.Write("a.yaml", "k: 1\n");
        Assert.Throws<DataFileException>(() => DataFile.Load(path + "\0.json"));
        Assert.Throws<DataFileException>(() => DataFile.Replace(path + "\0.json", stream => stream.WriteByte(0)));
        Assert.Equal("k: 1\n", _scratch.Read("a.yaml"));
    }

    [Fact]
    public void AWriterMaySeekAndCloseItsStream()
    {
        DataFile.Replace(_scratch.PathOf("a.txt"), stream =>
        {
            stream.Write("abc"u8);
            stream.Position = 1;
            using StreamWriter writer = new(stream);
            writer.Write('X');
        });
        Assert.Equal("aXc", _scratch.Read("a.txt"));
    }

    [Fact]
    public async Task InputThatWouldBlockIsWaitedFor()
    {
        DataDocument loaded = DataFile.Load(new HesitantStream("k: 1"));
        Assert.Equal(1, loaded.Get<int>("k"));

        DataDocument awaited = await DataFile.LoadAsync(new HesitantStream("k: 1"));
        Assert.Equal(1, awaited.Get<int>("k"));
    }

    [Fact]
    public void EditsSideBySideAllSurvive()
    {
        string path = _scratch.Write("a.json", "{}");
        Parallel.For(0, 16, i => DataFile.Edit([path], document => document.Put($"k{i}", i)));
        Assert.Equal(16, DataFile.Load(path).Get<int>("[#]"));
    }

    [Fact]
    public void AnEditGivesWayToAWriterThatIgnoresTheLock()
    {
        string path = _scratch.Write("a.yaml", "k: 1\n");
        void EditWhileAnotherAppends(DataDocument document)
        {
            document.Put("k", 2);
            File.AppendAllText(path, "# more\n");
        }

        DataFileException error =
            Assert.Throws<DataFileException>(() => DataFile.Edit([path], EditWhileAnotherAppends));
        Assert.Equal("the file has changed since it was read, so it was not written", error.Reason);
        Assert.Equal("k: 1\n# more\n# more\n", _scratch.Read("a.yaml"));
    }

    [Fact]
    public void AFailureInTheLastFileSparesTheFirst()
    {
        string[] paths = [_scratch.Write("a.yaml", "k: 1\n"), _scratch.Write("b.toml", "k = 1\n")];
        Assert.Throws<ConversionException>(() => DataFile.Edit(paths, document => document.Put("k", null)));
        Assert.Equal("k: 1\n", _scratch.Read("a.yaml"));
        Assert.Equal(2, Directory.GetFiles(_scratch.Folder).Length);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16le")]
    [InlineData("utf-16be")]
    [InlineData("utf-32le")]
    public async Task AStreamKeepsItsEncodingAndMark(string name)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        DataDocument document = await DataFile.LoadAsync(new MemoryStream(encoding.GetBytes("\uFEFFk: é\r\n")));
        document.Put("m", "🚀");
        using MemoryStream output = new();
        await document.WriteToAsync(output);
        Assert.Equal(encoding.GetBytes("\uFEFFk: é\r\nm: 🚀\r\n"), output.ToArray());
    }

    [Fact]
    public async Task RecordsAreEditedAsTheyStream()
    {
        MemoryStream input = new("{\"n\": 1}\n{\"n\":2 }\n"u8.ToArray());
        using RecordReader records = RecordReader.Open(input, new LoadOptions { Format = JsonLinesFormat.Default });
        using MemoryStream output = new();
        JqExpression edit = JqExpression.Parse("select(.n > 1) | .n += 1");

        Assert.True(await records.EditAsync(record => edit.Update(record), output));
        Assert.Equal("{\"n\":3 }\n", Encoding.UTF8.GetString(output.ToArray()));
    }

    [Theory]
    [InlineData("json", "[", "]")]
    [InlineData("yaml", "[", "]")]
    [InlineData("xml", "<a>", "</a>")]
    [InlineData("hcl", "a {\n", "}\n")]
    public async Task DeepNestingNeverOverflowsAPoolThread(string format, string open, string close)
    {
        const int Depth = 100_000;
        string text = string.Concat([.. Enumerable.Repeat(open, Depth), .. Enumerable.Repeat(close, Depth)]);
        LoadOptions anyDepth = new() { Limits = new() { MaxDepth = int.MaxValue } };

        Task parsing = Task.Run(() => DataFile.Parse(text, Data.Format(format), anyDepth));

        await Assert.ThrowsAsync<LimitException>(() => parsing);
    }

    /// <summary>Fails every other read as the console's stream does when standard input is non-blocking.</summary>
    private sealed class HesitantStream(string text) : MemoryStream(Encoding.UTF8.GetBytes(text))
    {
        // The number of EAGAIN, which differs between Linux and macOS.
        private static readonly int TryAgain = OperatingSystem.IsLinux() ? 11 : 35;

        private bool _isReady = true;

        public override int Read(byte[] buffer, int offset, int count)
        {
            _isReady = !_isReady;
            if (!_isReady)
            {
                throw new IOException("try again", TryAgain);
            }

            return base.Read(buffer, offset, count);
        }
    }
}

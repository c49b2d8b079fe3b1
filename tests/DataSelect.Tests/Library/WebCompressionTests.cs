using System.IO.Compression;
using System.Text;

namespace DataSelect.Tests;

public sealed class WebCompressionTests : IDisposable
{
    private static readonly string Text = Lines(30, i => $"line {i * 7919 % 101}");
    private static readonly LoadOptions AsText = new() { Format = TextFormat.Default };

    private readonly LoopbackServer _server;
    private byte[] _response = [];

    public WebCompressionTests() => _server = new LoopbackServer(_ => _response);

    /// <summary>"raw" is deflate without its zlib wrapper, and "gzip br" is packed twice.</summary>
    public static TheoryData<string> Packings => ["gzip", "deflate", "raw", "br", "gzip br"];

    public void Dispose() => _server.Dispose();

    [Theory]
    [MemberData(nameof(Packings))]
    public async Task AWholeBodyIsRead(string packing)
    {
        string longText = Lines(50_000, i => $"{i * 7919 % 10007}");
        Assert.Equal(Text, await ReadAsync(packing, Pack(packing, Text)));
        Assert.Equal(longText, await ReadAsync(packing, Pack(packing, longText)));
    }

    [Theory]
    [MemberData(nameof(Packings))]
    public async Task ABodyCutAnywhereIsAnError(string packing)
    {
        byte[] body = Pack(packing, Text);
        for (int length = 0; length < body.Length; length++)
        {
            await AssertFailsAsync(packing, body[..length], "cut short");
        }
    }

    [Theory]
    [MemberData(nameof(Packings))]
    public async Task AStreamThatIsCutGivesOnlyTrueRecordsAndThenAnError(string packing)
    {
        Answer(packing, Pack(packing, Text)[..^20]);
        using RecordReader records = await RecordReader.OpenAsync(_server.Address("/"), AsText);
        StringBuilder read = new();

        Assert.Throws<DataFileException>(() =>
        {
            foreach (Node line in records.ReadRecords())
            {
                read.Append(line).Append('\n');
            }
        });
        Assert.StartsWith(read.ToString(), Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("deflate")]
    public async Task AWrongChecksumIsAnError(string packing)
    {
        byte[] body = Pack(packing, Text);

        // The checksum has four bytes. In gzip, four bytes of length follow it.
        Index insideChecksum = packing == "gzip" ? ^6 : ^2;
        body[insideChecksum] ^= 1;

        await Assert.ThrowsAsync<DataFileException>(() => ReadAsync(packing, body));
    }

    [Fact]
    public async Task EveryMemberOfGzipMustBeWhole()
    {
        byte[] member = Pack("gzip", Text);
        Assert.Equal(Text + Text, await ReadAsync("gzip", [.. member, .. member]));

        byte[][] brokenMembers = [member[..1], member[..^1], member[1..]];
        foreach (byte[] broken in brokenMembers)
        {
            await Assert.ThrowsAsync<DataFileException>(() => ReadAsync("gzip", [.. member, .. broken]));
        }
    }

    [Theory]
    [InlineData("gzip", "broken")]
    [InlineData("br", "Brotli")]
    [InlineData("zstd", "encoded as zstd")]
    public Task ABodyThatIsNotWhatItsLabelSaysIsAnError(string coding, string words) =>
        AssertFailsAsync(coding, Encoding.UTF8.GetBytes(Text), words);

    [Theory]
    [InlineData("identity")]
    [InlineData("UTF-8")]
    public async Task ALabelThatNamesNoCompressionIsIgnored(string coding) =>
        Assert.Equal(Text, await ReadAsync(coding, Encoding.UTF8.GetBytes(Text)));

    [Fact]
    public async Task OnlyAStatusWithoutContentMayLackItsCompressedBody()
    {
        _response = LoopbackServer.Response("204 No Content\r\nContent-Encoding: gzip\r\n\r\n");
        DataDocument empty = await DataFile.LoadAsync(_server.Address("/a.json"));
        Assert.Equal("", empty.ToText());

        _response = LoopbackServer.Response("200 OK\r\nContent-Encoding: gzip\r\nContent-Length: 0\r\n\r\n");
        await Assert.ThrowsAsync<DataFileException>(() => DataFile.LoadAsync(_server.Address("/a.json")));
    }

    [Fact]
    public async Task TheSizeLimitCountsWhatIsUnpacked()
    {
        Answer("gzip", Pack("gzip", new string('x', 100_000)));
        LoadOptions options = new() { Limits = new() { MaxDocumentBytes = 1000 } };

        await Assert.ThrowsAsync<LimitException>(() => DataFile.LoadAsync(_server.Address("/"), options));
    }

    private static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(0, count).Select(i => line(i) + "\n"));

    private static byte[] Pack(string packing, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        foreach (string step in packing.Split(' '))
        {
            using MemoryStream packed = new();
            using (Stream packer = Packer(step, packed))
            {
                packer.Write(bytes);
            }

            bytes = packed.ToArray();
        }

        return bytes;
    }

    private static Stream Packer(string step, Stream output) => step switch
    {
        "gzip" => new GZipStream(output, CompressionLevel.Optimal),
        "deflate" => new ZLibStream(output, CompressionLevel.Optimal),
        "raw" => new DeflateStream(output, CompressionLevel.Optimal),
        _ => new BrotliStream(output, CompressionLevel.Optimal),
    };

    // No length is announced, so only the compression can tell that the body is cut.
    private void Answer(string packing, byte[] body)
    {
        string codings = packing == "raw" ? "deflate" : packing.Replace(" ", ", ", StringComparison.Ordinal);
        _response = LoopbackServer.Response($"200 OK\r\nContent-Encoding: {codings}\r\n\r\n", body);
    }

    private async Task<string> ReadAsync(string packing, byte[] body)
    {
        Answer(packing, body);
        DataDocument document = await DataFile.LoadAsync(_server.Address("/"), AsText);
        return document.ToText();
    }

    private async Task AssertFailsAsync(string packing, byte[] body, string words)
    {
        DataFileException error = await Assert.ThrowsAsync<DataFileException>(() => ReadAsync(packing, body));
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }
}

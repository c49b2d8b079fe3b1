using System.IO.Compression;
using System.Text;

namespace DataSelect.Tests;

public sealed class WebCompressionTests : IDisposable
{
    private static readonly string Text = string.Concat(Enumerable.Range(0, 30).Select(i => $"line {i * 7919 % 101}\n"));

    private readonly LoopbackServer _server;
    private byte[] _response = [];

    public WebCompressionTests() => _server = new LoopbackServer(_ => _response);

    public static TheoryData<string> Packings => ["gzip", "deflate", "raw", "br", "gzip br"];

    public void Dispose() => _server.Dispose();

    [Theory]
    [MemberData(nameof(Packings))]
    public async Task AWholeBodyIsRead(string packing)
    {
        string longText = string.Concat(Enumerable.Range(0, 50_000).Select(i => $"{i * 7919 % 10007}\n"));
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
            DataFileException error = await Assert.ThrowsAsync<DataFileException>(() => ReadAsync(packing, body[..length]));
            Assert.Contains("cut short", error.Message, StringComparison.Ordinal);
        }
    }

    [Theory]
    [MemberData(nameof(Packings))]
    public async Task AStreamThatIsCutGivesOnlyTrueRecordsAndThenAnError(string packing)
    {
        Answer(packing, Pack(packing, Text)[..^20]);
        using RecordReader records = await RecordReader.OpenAsync(_server.Address("/"), new LoadOptions { Format = TextFormat.Default });
        StringBuilder read = new();
        Assert.Throws<DataFileException>(() => records.ReadRecords().Count(line => read.Append(line).Append('\n').Length > 0));
        Assert.StartsWith(read.ToString(), Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("deflate")]
    public async Task AWrongChecksumIsAnError(string packing)
    {
        byte[] body = Pack(packing, Text);
        body[^(packing == "gzip" ? 6 : 2)] ^= 1;
        await Assert.ThrowsAsync<DataFileException>(() => ReadAsync(packing, body));
    }

    [Fact]
    public async Task EveryMemberOfGzipMustBeWhole()
    {
        byte[] member = Pack("gzip", Text);
        Assert.Equal(Text + Text, await ReadAsync("gzip", [.. member, .. member]));
        foreach (byte[] rest in (byte[][])[member[..1], member[..^1], member[1..]])
        {
            await Assert.ThrowsAsync<DataFileException>(() => ReadAsync("gzip", [.. member, .. rest]));
        }
    }

    [Theory]
    [InlineData("gzip", "broken")]
    [InlineData("br", "Brotli")]
    [InlineData("zstd", "encoded as zstd")]
    public async Task ABodyThatIsNotWhatItsLabelSaysIsAnError(string coding, string words)
    {
        DataFileException error = await Assert.ThrowsAsync<DataFileException>(() => ReadAsync(coding, Encoding.UTF8.GetBytes(Text)));
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task OnlyAStatusWithoutContentMayLackItsCompressedBody()
    {
        _response = LoopbackServer.Response("204 No Content\r\nContent-Encoding: gzip\r\n\r\n");
        Assert.Equal("", (await DataFile.LoadAsync(_server.Address("/a.json"))).ToText());
        _response = LoopbackServer.Response("200 OK\r\nContent-Encoding: gzip\r\nContent-Length: 0\r\n\r\n");
        await Assert.ThrowsAsync<DataFileException>(() => DataFile.LoadAsync(_server.Address("/a.json")));
    }

    [Fact]
    public async Task TheSizeLimitCountsWhatIsUnpacked()
    {
        Answer("gzip", Pack("gzip", new string('x', 100_000)));
        await Assert.ThrowsAsync<LimitException>(() => DataFile.LoadAsync(_server.Address("/"), new LoadOptions { Limits = new() { MaxDocumentBytes = 1000 } }));
    }

    private static byte[] Pack(string packing, string text) => packing.Split(' ').Aggregate(Encoding.UTF8.GetBytes(text), (bytes, step) =>
    {
        using MemoryStream packed = new();
        using (Stream packer = Packer(step, packed))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    });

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
        return (await DataFile.LoadAsync(_server.Address("/"), new LoadOptions { Format = TextFormat.Default })).ToText();
    }
}

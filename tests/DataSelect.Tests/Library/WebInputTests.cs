using System.Text;

namespace DataSelect.Tests;

/// <summary>Reads from a server that the test starts on loopback.</summary>
public sealed class WebInputTests : IDisposable
{
    private readonly LoopbackServer _server = new(Answer);

    public void Dispose() => _server.Dispose();

    [Theory]
    [InlineData("/a.toml", "toml")]
    [InlineData("/typed", "yaml")]
    [InlineData("/untyped", "json")]
    [InlineData("/moved", "yaml")]
    public async Task TheFormatComesFromTheNameTheTypeOrTheContent(string path, string format)
    {
        DataDocument document = await DataFile.LoadAsync(Address(path));

        Assert.Equal(format, document.Format.Name);
        Assert.Equal(1, document.Get<int>("a"));
    }

    [Theory]
    [InlineData("text/tab-separated-values", "tsv")]
    [InlineData("application/jsonlines", "jsonl")]
    [InlineData("application/x-jsonlines", "jsonl")]
    [InlineData("application/json-lines", "jsonl")]
    public async Task ATypeNeedNotEndInTheFormatsName(string type, string format)
    {
        using LoopbackServer server = new(_ => LoopbackServer.Response($"200 OK\r\nContent-Type: {type}\r\n\r\n1\n"));

        DataDocument document = await DataFile.LoadAsync(server.Address("/"));

        Assert.Equal(format, document.Format.Name);
    }

    [Fact]
    public async Task ARelativeAddressIsRefusedWithoutItsQuery()
    {
        Task loading = DataFile.LoadAsync(new Uri("a.json?token=secret", UriKind.Relative));

        DataFileException error = await Assert.ThrowsAsync<DataFileException>(() => loading);
        Assert.Equal("a.json: only http and https addresses can be read", error.Message);
    }

    [Theory]
    [InlineData("/missing?token=secret", "404")]
    [InlineData("/echo?token=secret", "404 Not Found")]
    [InlineData("/garbled?token=secret", "cannot read")]
    [InlineData("/part", "206")]
    [InlineData("/to-file", "only to http or https")]
    [InlineData("/loop", "at most 5 redirects")]
    [InlineData("/cut", "cannot read")]
    [InlineData("/large", "size limit")]
    [InlineData("/announced", "is larger than the size limit of 100 bytes for one document")]
    public async Task AFailureIsNamedWithoutTheQuery(string path, string words)
    {
        LoadOptions options = new() { Limits = new() { MaxDocumentBytes = 100 } };

        Task loading = DataFile.LoadAsync(Address(path), options);

        DataSelectException error = await Assert.ThrowsAnyAsync<DataSelectException>(() => loading);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("/a.json", "text/plain; charset=ISO-8859-1", "utf-8", """{"a": "é"}""")]
    [InlineData("/a", "application/json; charset=binary", "utf-8", """{"a": "é"}""")]
    [InlineData("/a", "application/vnd.api+json; charset=utf-16", "utf-8", """{"a": "é"}""")]
    [InlineData("/a", "text/html; charset=ISO-8859-1", "utf-8", """{"a": "é"}""")]
    [InlineData("/a", "text/plain; charset=ISO-8859-1", "latin1", "a: é")]
    [InlineData("/a.yaml", "text/plain; charset=ISO-8859-1", "latin1", "a: é")]
    public async Task OnlyJsonIgnoresTheCharset(string path, string type, string encoding, string body)
    {
        byte[] bytes = Encoding.GetEncoding(encoding).GetBytes(body);
        byte[] response = LoopbackServer.Response($"200 OK\r\nContent-Type: {type}\r\n\r\n", bytes);
        using LoopbackServer server = new(_ => response);

        DataDocument document = await DataFile.LoadAsync(server.Address(path));

        Assert.Equal("é", document.Get<string>("a"));
        Assert.Empty(document.Warnings);
    }

    [Fact]
    public async Task ASilentServerTimesOut()
    {
        LoadOptions options = new() { Timeout = TimeSpan.FromMilliseconds(200) };

        Task loading = DataFile.LoadAsync(Address("/silent"), options);

        DataFileException error = await Assert.ThrowsAsync<DataFileException>(() => loading);
        Assert.Contains("timed out", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TheCommandReadsButNeverWrites()
    {
        using Scratch scratch = new();
        Assert.Equal("1\n", scratch.Run($"dsel a {Address("/typed")}").Output);
        Assert.Equal("a = 2\n", scratch.Run($"dsel put a 2 -o - {Address("/a.toml")}").Output);
        Assert.Contains("read only", scratch.Run($"dsel put a 2 {Address("/a.toml")}").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void TheCommandReadsAnAddressAsAStream()
    {
        using Scratch scratch = new();
        Assert.Equal("1\n", scratch.Run($"dsel --each a {Address("/untyped")}").Output);
    }

    private static byte[]? Answer(WebRequest request)
    {
        if (request.Path == "/silent")
        {
            return null;
        }

        return LoopbackServer.Response(ResponseText(request.Path));
    }

    private static string ResponseText(string path) => path switch
    {
        "/a.toml" => "200 OK\r\nContent-Type: text/html\r\n\r\na = 1\n",
        "/typed" => "200 OK\r\nContent-Type: application/x-yaml; charset=utf-8\r\n\r\n{\"a\": 1}",
        "/untyped" => "200 OK\r\n\r\n{\"a\": 1}",
        "/moved" => "302 Found\r\nLocation: /typed\r\n\r\n",
        "/echo?token=secret" => $"404 no {path}\r\n\r\n",
        "/garbled?token=secret" => $"200 OK\r\nGET {path}\r\n\r\n",
        "/part" => "206 Partial Content\r\n\r\na: 1\n",
        "/to-file" => "302 Found\r\nLocation: file:///a.json\r\n\r\n",
        "/loop" => "302 Found\r\nLocation: /loop\r\n\r\n",
        "/cut" => "200 OK\r\nContent-Length: 50\r\n\r\na: 1\n",
        "/large" => "200 OK\r\n\r\n" + new string('x', 200),
        "/announced" => "200 OK\r\nContent-Length: 200\r\n\r\n",
        _ => "404 Not Found\r\n\r\n",
    };

    private Uri Address(string path) => _server.Address(path);
}

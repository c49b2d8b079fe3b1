using System.Net;
using System.Net.Sockets;
using System.Text;

namespace DataSelect.Tests;

/// <summary>Reads from a server that the test starts on loopback.</summary>
public sealed class WebInputTests : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly List<TcpClient> _clients = [];

    public WebInputTests()
    {
        _listener.Start();
        new Thread(Serve) { IsBackground = true }.Start();
    }

    public void Dispose()
    {
        _listener.Dispose();
        lock (_clients)
        {
            _clients.ForEach(client => client.Dispose());
        }
    }

    [Theory]
    [InlineData("/a.toml", "toml")]
    [InlineData("/typed", "yaml")]
    [InlineData("/untyped", "json")]
    [InlineData("/moved", "yaml")]
    public async Task TheFormatComesFromTheNameTheTypeOrTheContent(string path, string format)
    {
        DataDocument document = await DataFile.LoadAsync(Address(path));
        Assert.Equal((format, 1), (document.Format.Name, document.Get<int>("a")));
    }

    [Theory]
    [InlineData("/missing?token=secret", "404")]
    [InlineData("/loop", "at most 5 redirects")]
    [InlineData("/cut", "cannot read")]
    [InlineData("/large", "size limit")]
    public async Task AFailureIsNamedWithoutTheQuery(string path, string words)
    {
        DataSelectException error = await Assert.ThrowsAnyAsync<DataSelectException>(() => DataFile.LoadAsync(Address(path), new LoadOptions { Limits = new() { MaxDocumentBytes = 100 } }));
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task ASilentServerTimesOut()
    {
        DataFileException error = await Assert.ThrowsAsync<DataFileException>(() => DataFile.LoadAsync(Address("/silent"), new LoadOptions { Timeout = TimeSpan.FromMilliseconds(200) }));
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

    private static string Answer(string path) => path switch
    {
        "/a.toml" => "200 OK\r\nContent-Type: text/html\r\n\r\na = 1\n",
        "/typed" => "200 OK\r\nContent-Type: application/x-yaml; charset=utf-8\r\n\r\n{\"a\": 1}",
        "/untyped" => "200 OK\r\n\r\n{\"a\": 1}",
        "/moved" => "302 Found\r\nLocation: /typed\r\n\r\n",
        "/loop" => "302 Found\r\nLocation: /loop\r\n\r\n",
        "/cut" => "200 OK\r\nContent-Length: 50\r\n\r\na: 1\n",
        "/large" => "200 OK\r\n\r\n" + new string('x', 200),
        _ => "404 Not Found\r\n\r\n",
    };

    private Uri Address(string path) => new($"http://{_listener.LocalEndpoint}{path}");

    private void Serve()
    {
        try
        {
            while (true)
            {
                TcpClient client = _listener.AcceptTcpClient();
                lock (_clients)
                {
                    _clients.Add(client);
                }

                Respond(client);
            }
        }
        catch (Exception error) when (error is SocketException or IOException or ObjectDisposedException or InvalidOperationException)
        {
            // The test is over, and has closed the listener.
        }
    }

    private static void Respond(TcpClient client)
    {
        using StreamReader request = new(client.GetStream(), leaveOpen: true);
        string path = request.ReadLine()?.Split(' ')[1] ?? "/silent";
        while (request.ReadLine() is { Length: > 0 })
        {
        }

        if (path != "/silent")
        {
            client.GetStream().Write(Encoding.UTF8.GetBytes("HTTP/1.0 " + Answer(path)));
            client.Close();
        }
    }
}

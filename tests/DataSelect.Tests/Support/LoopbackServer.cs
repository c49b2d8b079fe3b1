using System.Net;
using System.Net.Sockets;
using System.Text;

namespace DataSelect.Tests;

/// <summary>What a request asked for.</summary>
/// <param name="Path">The path with its query.</param>
/// <param name="Authorization">That header's value, or "none".</param>
internal sealed record WebRequest(string Path, string Authorization);

/// <summary>A web server on loopback that sends exactly the bytes it is told to, and then hangs up.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private const string AuthorizationHeader = "Authorization: ";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly List<TcpClient> _clients = [];
    private readonly Func<WebRequest, byte[]?> _answer;

    /// <param name="answer">Gives the whole response, or null to stay silent.</param>
    public LoopbackServer(Func<WebRequest, byte[]?> answer)
    {
        _answer = answer;
        _listener.Start();
        new Thread(Serve) { IsBackground = true }.Start();
    }

    /// <summary>A response from its text after the version, and the bytes that follow that.</summary>
    public static byte[] Response(string text, ReadOnlySpan<byte> body = default) =>
        [.. Encoding.UTF8.GetBytes("HTTP/1.0 " + text), .. body];

    public Uri Address(string path, string user = "") => new($"http://{user}{_listener.LocalEndpoint}{path}");

    public void Dispose()
    {
        _listener.Dispose();
        lock (_clients)
        {
            foreach (TcpClient client in _clients)
            {
                client.Dispose();
            }
        }
    }

    private static bool ComesFromClosing(Exception error) =>
        error is SocketException or IOException or ObjectDisposedException or InvalidOperationException;

    private static WebRequest? ReadRequest(Stream stream)
    {
        using StreamReader reader = new(stream, leaveOpen: true);
        string? requestLine = reader.ReadLine();
        if (requestLine is null)
        {
            return null;
        }

        // The line is such as "GET /a.json HTTP/1.1".
        string path = requestLine.Split(' ')[1];
        string authorization = "none";
        while (reader.ReadLine() is { Length: > 0 } header)
        {
            if (header.StartsWith(AuthorizationHeader, StringComparison.Ordinal))
            {
                authorization = header[AuthorizationHeader.Length..];
            }
        }

        return new WebRequest(path, authorization);
    }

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
        catch (Exception error) when (ComesFromClosing(error))
        {
            // The test is over, and has closed the listener.
        }
    }

    private void Respond(TcpClient client)
    {
        WebRequest? request = ReadRequest(client.GetStream());
        if (request is null)
        {
            return;
        }

        byte[]? response = _answer(request);
        if (response is not null)
        {
            client.GetStream().Write(response);
            client.Close();
        }
    }
}

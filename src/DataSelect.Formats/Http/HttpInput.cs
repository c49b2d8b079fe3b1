using System.Net;

namespace DataSelect.Formats;

/// <summary>The body of a GET request, as a stream that gives up when the server is too slow.</summary>
internal sealed class HttpInput : Stream
{
    private const int MostRedirects = 5;

    private readonly HttpClient _client = new(new SocketsHttpHandler { MaxAutomaticRedirections = MostRedirects, AutomaticDecompression = DecompressionMethods.All, UseCookies = false })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    private readonly CancellationTokenSource _deadline = new();
    private readonly bool _isEndless;
    private HttpResponseMessage? _response;
    private Stream _body = Null;

    private HttpInput(LoadOptions options, bool isEndless) => (Options, _isEndless) = (options, isEndless);

    /// <summary>The caller's options, with the name, format and encoding that the request tells.</summary>
    public LoadOptions Options { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <param name="address">An http or https address.</param>
    /// <param name="options">The time-out, and what is known of the format.</param>
    /// <param name="isEndless">Whether the time-out is for each wait, as a stream needs, instead of for the whole.</param>
    /// <param name="cancellationToken">Cancels the request.</param>
    public static async Task<HttpInput> OpenAsync(Uri address, LoadOptions? options, bool isEndless, CancellationToken cancellationToken)
    {
        // Credentials and tokens stand in the user and query parts, and must not reach a log.
        string name = address.IsAbsoluteUri ? address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped) : address.ToString();
        HttpInput input = new((options ?? new LoadOptions()) with { Name = name }, isEndless);
        try
        {
            return address is { IsAbsoluteUri: true, Scheme: "http" or "https" }
                ? await input.Guarded(token => input.RequestAsync(address, token), cancellationToken).ConfigureAwait(false)
                : throw new DataFileException("only http and https addresses can be read", name);
        }
        catch
        {
            await input.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        await Guarded(token => _body.ReadAsync(buffer, token).AsTask(), cancellationToken).ConfigureAwait(false);

    public override int Read(byte[] buffer, int offset, int count) => ReadAsync(buffer.AsMemory(offset, count)).AsTask().GetAwaiter().GetResult();

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _response?.Dispose();
        _client.Dispose();
        _deadline.Dispose();
        base.Dispose(disposing);
    }

    // "application/vnd.api+json" and "application/x-yaml" end in what would be the file extension.
    private static string ExtensionFor(string? mediaType) => mediaType?.ToLowerInvariant() switch
    {
        "text/tab-separated-values" => "tsv",
        "application/jsonlines" or "application/x-jsonlines" or "application/json-lines" => "jsonl",
        null or "text/plain" => "",
        string type => type.Split('/', '+', '-')[^1],
    };

    private async Task<HttpInput> RequestAsync(Uri address, CancellationToken cancellationToken)
    {
        using HttpRequestMessage request = new(HttpMethod.Get, address);
        request.Headers.UserAgent.ParseAdd("DataSelect");
        request.Headers.Authorization = address.UserInfo.Length == 0 ? null
            : new("Basic", Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes(Uri.UnescapeDataString(address.UserInfo))));
        _response = await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellationToken).ConfigureAwait(false);
        int status = (int)_response.StatusCode;
        if (!_response.IsSuccessStatusCode)
        {
            throw new DataFileException(
                $"the server answered {status} {_response.ReasonPhrase}{(status is >= 300 and < 400 ? $"; at most {MostRedirects} redirects are followed, and none from https to http" : "")}", Options.Name);
        }

        if (!_isEndless && _response.Content.Headers.ContentLength > Options.Limits.MaxDocumentBytes)
        {
            throw InputBytes.TooLarge(Options.Limits.MaxDocumentBytes, Options.Name);
        }

        Options = Options with
        {
            Format = Options.FormatByName(address.AbsolutePath) ?? Options.FormatByName("body." + ExtensionFor(_response.Content.Headers.ContentType?.MediaType)),
            Encoding = Options.Encoding ?? _response.Content.Headers.ContentType?.CharSet?.Trim('"'),
        };
        _body = await _response.Content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false);
        return this;
    }

    private async Task<T> Guarded<T>(Func<CancellationToken, Task<T>> wait, CancellationToken cancellationToken)
    {
        if (_isEndless || _response is null)
        {
            _deadline.CancelAfter(Options.Timeout);
        }

        using CancellationTokenSource either = CancellationTokenSource.CreateLinkedTokenSource(_deadline.Token, cancellationToken);
        try
        {
            T result = await wait(either.Token).ConfigureAwait(false);
            if (_isEndless)
            {
                _deadline.CancelAfter(Timeout.Infinite);
            }

            return result;
        }
        catch (OperationCanceledException error) when (!cancellationToken.IsCancellationRequested)
        {
            throw new DataFileException($"timed out after {Options.Timeout.TotalSeconds:0} seconds (--timeout)", Options.Name, error);
        }
        catch (Exception error) when (error is HttpRequestException or IOException or InvalidDataException)
        {
            throw new DataFileException($"cannot read: {error.GetBaseException().Message}", Options.Name, error);
        }
    }
}

using System.Net.Http.Headers;
using System.Text;

namespace DataSelect.Formats;

/// <summary>The body of a GET request, as a stream that gives up when the server is too slow.</summary>
internal sealed class HttpInput : AsyncBody
{
    private readonly HttpClient _client = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    private readonly CancellationTokenSource _deadline = new();
    private readonly Uri _address;
    private readonly bool _isEndless;
    private HttpResponseMessage? _response;
    private Stream _body = Null;

    private HttpInput(Uri address, LoadOptions options, bool isEndless)
    {
        _address = address;
        _isEndless = isEndless;
        Options = options;
    }

    /// <summary>The caller's options, with the name, format and encoding that the request tells.</summary>
    public LoadOptions Options { get; private set; }

    /// <param name="address">An http or https address.</param>
    /// <param name="options">The time-out, and what is known of the format.</param>
    /// <param name="isEndless">Whether the time-out is for each wait, as a stream needs, instead of for the whole.</param>
    /// <param name="cancellationToken">Cancels the request.</param>
    public static async Task<HttpInput> OpenAsync(Uri address, LoadOptions? options, bool isEndless, CancellationToken cancellationToken)
    {
        string name = WebAddress.Name(address);
        if (!WebAddress.IsHttp(address))
        {
            throw new DataFileException("only http and https addresses can be read", name);
        }

        HttpInput input = new(address, (options ?? new LoadOptions()) with { Name = name }, isEndless);
        try
        {
            return await input.Guarded(input.RequestAsync, cancellationToken).ConfigureAwait(false);
        }
        catch
        {
            await input.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        await Guarded(token => _body.ReadAsync(buffer, token).AsTask(), cancellationToken).ConfigureAwait(false);

    protected override void Dispose(bool disposing)
    {
        _body.Dispose();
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

    private async Task<HttpInput> RequestAsync(CancellationToken cancellationToken)
    {
        _response = await HttpExchange.GetAsync(_client, _address, cancellationToken).ConfigureAwait(false);
        HttpContentHeaders headers = _response.Content.Headers;
        if (!_isEndless && headers.ContentEncoding.Count == 0 && headers.ContentLength > Options.Limits.MaxDocumentBytes)
        {
            throw InputBytes.TooLarge(Options.Limits.MaxDocumentBytes, Options.Name);
        }

        _body = await DecodedBody.OfAsync(_response, cancellationToken).ConfigureAwait(false);
        IDataFormat? format = Options.FormatByName(_address.AbsolutePath) ?? Options.FormatByName("body." + ExtensionFor(headers.ContentType?.MediaType));
        Options = Options with { Format = format };

        // RFC 8259 gives JSON no charset, and servers add a wrong one by default.
        string? charset = headers.ContentType?.CharSet?.Trim('"');
        if (Options.Encoding is null && charset is not null && !await IsJsonAsync(cancellationToken).ConfigureAwait(false))
        {
            Options = Options with { Encoding = charset };
        }

        return this;
    }

    private async Task<bool> IsJsonAsync(CancellationToken cancellationToken)
    {
        if (Options.Format is { } known)
        {
            return known is JsonFormat or JsonLinesFormat;
        }

        // A stream must not wait for more than its first bytes.
        const int SampleBytes = 1024;
        PeekedBody peeked = await PeekedBody.OfAsync(_body, _isEndless ? 1 : SampleBytes, cancellationToken).ConfigureAwait(false);
        _body = peeked;
        SourceText sample = new(Encoding.Latin1.GetString(peeked.Start.Span));
        return Options.Formats.FindByContent(sample) is JsonFormat;
    }

    // The framework quotes a line that it cannot parse, which may be the server's echo of the request.
    private string WithoutQuery(string message) =>
        _address.Query.Length > 1 ? message.Replace(_address.Query[1..], "...", StringComparison.Ordinal) : message;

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
            throw new DataFileException($"cannot read: {WithoutQuery(error.GetBaseException().Message)}", Options.Name, error);
        }
    }
}

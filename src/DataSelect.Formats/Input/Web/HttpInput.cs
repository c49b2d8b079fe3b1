using System.Net.Http.Headers;
using System.Text;

namespace DataSelect.Formats;

/// <summary>The body of a GET request, as a stream that gives up when the server is too slow.</summary>
internal sealed class HttpInput : AsyncBody
{
    private const int SampleBytes = 1024;

    private readonly HttpClient _client = CreateClient();
    private readonly CancellationTokenSource _deadline = new();
    private readonly Uri _address;
    private readonly bool _isEndless;
    private HttpResponseMessage? _response;
    private Stream _body = Stream.Null;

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
    /// <param name="isEndless">
    /// Whether the time-out is for each wait, as a stream needs, instead of for the whole.
    /// </param>
    /// <param name="cancellationToken">Cancels the request.</param>
    public static async Task<HttpInput> OpenAsync(
        Uri address, LoadOptions? options, bool isEndless, CancellationToken cancellationToken)
    {
        string name = AddressRedaction.Redact(address);
        if (!WebAddress.IsHttp(address))
        {
            throw new DataFileException("only http and https addresses can be read", name);
        }

        HttpInput input = new(address, LoadOptions.Named(name, options), isEndless);
        try
        {
            return await input.WithinDeadlineAsync(input.RequestAsync, cancellationToken).ConfigureAwait(false);
        }
        catch
        {
            await input.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Task<int> ReadBodyAsync(CancellationToken token) => _body.ReadAsync(buffer, token).AsTask();

        return await WithinDeadlineAsync(ReadBodyAsync, cancellationToken).ConfigureAwait(false);
    }

    protected override void Dispose(bool disposing)
    {
        _body.Dispose();
        _response?.Dispose();
        _client.Dispose();
        _deadline.Dispose();
        base.Dispose(disposing);
    }

    // HttpExchange follows the redirects, and the deadline takes the place of the client's time-out.
    private static HttpClient CreateClient()
    {
        SocketsHttpHandler handler = new() { AllowAutoRedirect = false, UseCookies = false };
        return new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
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
        CheckAnnouncedSize(headers);

        _body = await ContentCodings.OpenBodyAsync(_response, cancellationToken).ConfigureAwait(false);
        AdoptFormat(headers.ContentType);
        await AdoptCharsetAsync(headers.ContentType, cancellationToken).ConfigureAwait(false);
        return this;
    }

    private void CheckAnnouncedSize(HttpContentHeaders headers)
    {
        // A stream may have any length, and that of a compressed body is not the document's.
        if (_isEndless || headers.ContentEncoding.Count > 0)
        {
            return;
        }

        if (headers.ContentLength > Options.Limits.MaxDocumentBytes)
        {
            throw InputBytes.TooLarge(Options.Limits.MaxDocumentBytes, Options.Name);
        }
    }

    private void AdoptFormat(MediaTypeHeaderValue? contentType)
    {
        IDataFormat? format = Options.FormatByName(_address.AbsolutePath);
        format ??= Options.FormatByName("body." + ExtensionFor(contentType?.MediaType));
        Options = Options with { Format = format };
    }

    private async Task AdoptCharsetAsync(MediaTypeHeaderValue? contentType, CancellationToken cancellationToken)
    {
        string? charset = contentType?.CharSet?.Trim('"');
        if (Options.Encoding is not null || charset is null)
        {
            return;
        }

        // RFC 8259 gives JSON no charset, and servers add a wrong one by default.
        bool isJson = await IsJsonAsync(cancellationToken).ConfigureAwait(false);
        if (!isJson)
        {
            Options = Options with { Encoding = charset };
        }
    }

    private async Task<bool> IsJsonAsync(CancellationToken cancellationToken)
    {
        if (Options.Format is { } known)
        {
            return known is JsonFormat or JsonLinesFormat;
        }

        // A stream must not wait for more than its first bytes.
        int least = _isEndless ? 1 : SampleBytes;
        PeekedBody peeked = await PeekedBody.OfAsync(_body, least, cancellationToken).ConfigureAwait(false);
        _body = peeked;

        SourceText sample = new(Encoding.Latin1.GetString(peeked.Start.Span));
        return Options.Formats.FindByContent(sample) is JsonFormat;
    }

    // The framework quotes a line that it cannot parse, which may be the server's echo of the request.
    private string WithoutQuery(string message)
    {
        if (_address.Query is "" or "?")
        {
            return message;
        }

        string query = _address.Query["?".Length..];
        return message.Replace(query, "...", StringComparison.Ordinal);
    }

    /// <summary>
    /// Waits for the server, and reports a time-out or a failure as a <see cref="DataFileException"/>.
    /// </summary>
    private async Task<T> WithinDeadlineAsync<T>(
        Func<CancellationToken, Task<T>> wait, CancellationToken cancellationToken)
    {
        // A document's clock starts once, with the request. A stream's runs afresh during each wait.
        bool isRequest = _response is null;
        if (isRequest || _isEndless)
        {
            _deadline.CancelAfter(Options.Timeout);
        }

        using CancellationTokenSource either =
            CancellationTokenSource.CreateLinkedTokenSource(_deadline.Token, cancellationToken);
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
            string reason = $"timed out after {Options.Timeout.TotalSeconds:0} seconds (--timeout)";
            throw new DataFileException(reason, Options.Name, error);
        }
        catch (Exception error) when (error is HttpRequestException or IOException or InvalidDataException)
        {
            string cause = WithoutQuery(error.GetBaseException().Message);
            throw new DataFileException($"cannot read: {cause}", Options.Name, error);
        }
    }
}

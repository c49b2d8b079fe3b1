using System.Net;
using System.Net.Http.Headers;

namespace DataSelect.Formats;

/// <summary>A GET request and its redirects. The framework would follow them too, but drops the credentials at each.</summary>
internal static class HttpExchange
{
    private const int MostRedirects = 5;

    /// <summary>The successful response, whose body is still to be read.</summary>
    public static async Task<HttpResponseMessage> GetAsync(HttpClient client, Uri address, CancellationToken cancellationToken)
    {
        string name = WebAddress.Name(address);
        string? credentials = WebAddress.BasicCredentials(address);
        for (int redirects = 0; ; redirects++)
        {
            HttpResponseMessage response = await SendAsync(client, address, credentials, cancellationToken).ConfigureAwait(false);

            // No range was asked for, so a part would be a document cut short.
            if (response.IsSuccessStatusCode && response.StatusCode != HttpStatusCode.PartialContent)
            {
                return response;
            }

            using (response)
            {
                Uri next = RedirectOf(response, address, redirects) ?? throw Refusal(response.StatusCode, name);

                // Once dropped they stay dropped, so that another origin cannot send them to a page of its choice.
                credentials = WebAddress.HaveSameOrigin(address, next) ? credentials : null;
                address = next;
            }
        }
    }

    private static async Task<HttpResponseMessage> SendAsync(HttpClient client, Uri address, string? credentials, CancellationToken cancellationToken)
    {
        using HttpRequestMessage request = new(HttpMethod.Get, address);
        request.Headers.UserAgent.ParseAdd("DataSelect");
        request.Headers.AcceptEncoding.ParseAdd(DecodedBody.Accepted);
        if (credentials is not null)
        {
            request.Headers.Authorization = new AuthenticationHeaderValue("Basic", credentials);
        }

        return await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellationToken).ConfigureAwait(false);
    }

    // Null when the response is no redirect, or none that may be followed.
    private static Uri? RedirectOf(HttpResponseMessage response, Uri from, int redirects)
    {
        bool isRedirect = (int)response.StatusCode is (>= 300 and <= 303) or 307 or 308;
        if (!isRedirect || redirects == MostRedirects || response.Headers.Location is not { } location)
        {
            return null;
        }

        if (!Uri.TryCreate(from, location, out Uri? next) || !WebAddress.IsHttp(next))
        {
            return null;
        }

        return from.Scheme == "https" && next.Scheme == "http" ? null : next;
    }

    private static DataFileException Refusal(HttpStatusCode status, string name)
    {
        // The server's own phrase may repeat the query, so the standard one is shown.
        using HttpResponseMessage standard = new(status);
        string reason = $"the server answered {(int)status} {standard.ReasonPhrase}".TrimEnd();
        if ((int)status is >= 300 and < 400)
        {
            reason += $"; at most {MostRedirects} redirects are followed, only to http or https, and none from https to http";
        }

        return new DataFileException(reason, name);
    }
}

using System.Net;
using System.Net.Http.Headers;

namespace DataSelect.Formats;

/// <summary>
/// A GET request and its redirects. The framework would follow them too, but drops the credentials at each.
/// </summary>
internal static class HttpExchange
{
    private const int MostRedirects = 5;

    /// <summary>The successful response, whose body is still to be read.</summary>
    public static async Task<HttpResponseMessage> GetAsync(
        HttpClient client, Uri address, CancellationToken cancellationToken)
    {
        string name = AddressRedaction.Redact(address);
        string? credentials = WebAddress.BasicCredentials(address);
        int redirects = 0;
        while (true)
        {
            HttpResponseMessage response =
                await SendAsync(client, address, credentials, cancellationToken).ConfigureAwait(false);
            if (HasWholeDocument(response))
            {
                return response;
            }

            using (response)
            {
                if (redirects == MostRedirects || AllowedRedirect(response, address) is not { } next)
                {
                    throw Refusal(response.StatusCode, name);
                }

                // Once dropped they stay dropped, so that another origin cannot send them to a page of its choice.
                if (!WebAddress.HaveSameOrigin(address, next))
                {
                    credentials = null;
                }

                address = next;
                redirects++;
            }
        }
    }

    private static async Task<HttpResponseMessage> SendAsync(
        HttpClient client, Uri address, string? credentials, CancellationToken cancellationToken)
    {
        using HttpRequestMessage request = new(HttpMethod.Get, address);
        request.Headers.UserAgent.ParseAdd("DataSelect");
        request.Headers.AcceptEncoding.ParseAdd(ContentCodings.Accepted);
        if (credentials is not null)
        {
            request.Headers.Authorization = new AuthenticationHeaderValue("Basic", credentials);
        }

        return await client
            .SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellationToken)
            .ConfigureAwait(false);
    }

    // No range was asked for, so a part would be a document cut short.
    private static bool HasWholeDocument(HttpResponseMessage response) =>
        response.IsSuccessStatusCode && response.StatusCode != HttpStatusCode.PartialContent;

    // Null when the response is no redirect, or none that may be followed.
    private static Uri? AllowedRedirect(HttpResponseMessage response, Uri from)
    {
        if (!IsRedirect(response.StatusCode) || response.Headers.Location is not { } location)
        {
            return null;
        }

        if (!Uri.TryCreate(from, location, out Uri? next) || !WebAddress.IsHttp(next))
        {
            return null;
        }

        bool losesEncryption = from.Scheme == "https" && next.Scheme == "http";
        if (losesEncryption)
        {
            return null;
        }

        return next;
    }

    private static bool IsRedirect(HttpStatusCode status) => status
        is HttpStatusCode.MultipleChoices
        or HttpStatusCode.MovedPermanently
        or HttpStatusCode.Found
        or HttpStatusCode.SeeOther
        or HttpStatusCode.TemporaryRedirect
        or HttpStatusCode.PermanentRedirect;

    private static DataFileException Refusal(HttpStatusCode status, string name)
    {
        // The server's own phrase may repeat the query, so the standard one is shown.
        using HttpResponseMessage standard = new(status);
        string reason = $"the server answered {(int)status} {standard.ReasonPhrase}".TrimEnd();

        bool isInRedirectRange = (int)status is >= 300 and < 400;
        if (isInRedirectRange)
        {
            reason += $"; at most {MostRedirects} redirects are followed, only to http or https, "
                + "and none from https to http";
        }

        return new DataFileException(reason, name);
    }
}

namespace DataSelect.Formats;

/// <summary>
/// Takes the credentials, the query and the fragment out of an address, so that a message can show it.
/// </summary>
internal static class AddressRedaction
{
    private const string SchemeSeparator = "://";

    /// <summary>Also serves for an address that is not valid. Text that is no address comes back as it is.</summary>
    public static string Redact(string text)
    {
        int separator = text.IndexOf(SchemeSeparator, StringComparison.Ordinal);
        if (separator < 0)
        {
            return text;
        }

        if (Uri.TryCreate(text, UriKind.Absolute, out Uri? address) && address.Scheme is "http" or "https")
        {
            return Redact(address);
        }

        int afterScheme = separator + SchemeSeparator.Length;
        return text[..afterScheme] + HostAndPath(text[afterScheme..]);
    }

    public static string Redact(Uri address)
    {
        if (address.IsAbsoluteUri)
        {
            return address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
        }

        string withoutQuery = BeforeQuery(address.OriginalString);
        return withoutQuery[EndOfCredentials(withoutQuery)..];
    }

    /// <summary>The middle part of <c>user:password@host/path?query#fragment</c>.</summary>
    private static string HostAndPath(string afterScheme)
    {
        string withoutQuery = BeforeQuery(afterScheme);
        int hostStart = EndOfCredentials(afterScheme);

        // In "a?b@c", either the password holds the ? or the query holds the @. So every part may be a secret.
        if (hostStart > withoutQuery.Length)
        {
            return "";
        }

        return withoutQuery[hostStart..];
    }

    private static string BeforeQuery(string text) => text.Split('?', '#')[0];

    // A password that was not escaped may hold any character, so everything up to the last @ counts.
    private static int EndOfCredentials(string text) => text.LastIndexOf('@') + 1;
}

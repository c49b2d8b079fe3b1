using System.Text;
using System.Web;

namespace DataSelect.Formats;

/// <summary>Web addresses, whose user and query parts hold passwords and tokens.</summary>
public static class WebAddress
{
    /// <summary>The address without its credentials, query and fragment, for a message or a log. Other text comes back as it is.</summary>
    /// <remarks>It works on text, so that it also serves for an address that is not valid.</remarks>
    public static string WithoutSecrets(string address)
    {
        ArgumentNullException.ThrowIfNull(address);
        const string SchemeEnd = "://";
        int scheme = address.IndexOf(SchemeEnd, StringComparison.Ordinal);
        if (scheme < 0)
        {
            return address;
        }

        if (Uri.TryCreate(address, UriKind.Absolute, out Uri? valid) && valid.Scheme is "http" or "https")
        {
            return Name(valid);
        }

        // A password that was not escaped may hold any character, so everything before the last @ goes.
        int hostStart = scheme + SchemeEnd.Length;
        string rest = address[Math.Max(hostStart, address.LastIndexOf('@') + 1)..];
        int query = address.IndexOfAny(['?', '#'], hostStart);
        int shown = query < 0 ? rest.Length : Math.Max(0, query - (address.Length - rest.Length));
        return address[..hostStart] + rest[..shown];
    }

    internal static string Name(Uri address) => address.IsAbsoluteUri
        ? address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped)
        : address.OriginalString.Split('?', '#')[0].Split('@')[^1];

    internal static bool IsHttp(Uri address) => address is { IsAbsoluteUri: true, Scheme: "http" or "https" };

    /// <summary>Whether scheme, host and port are the same, as in RFC 6454.</summary>
    internal static bool HaveSameOrigin(Uri first, Uri second) =>
        first.Scheme == second.Scheme && first.IdnHost == second.IdnHost && first.Port == second.Port;

    /// <summary>The address's user and password as the Basic scheme of RFC 7617 sends them, or null when it has none.</summary>
    internal static string? BasicCredentials(Uri address)
    {
        if (address.UserInfo.Length == 0)
        {
            return null;
        }

        string[] parts = address.UserInfo.Split(':', 2);
        byte[] user = Unescape(parts[0]);
        byte[] password = parts.Length > 1 ? Unescape(parts[1]) : [];
        if (user.Contains((byte)':'))
        {
            throw new DataFileException("the user name holds a colon, which the server would take for the start of the password", Name(address));
        }

        byte[] pair = [.. user, (byte)':', .. password];
        if (pair.Any(unit => unit < 0x80 && char.IsControl((char)unit)))
        {
            throw new DataFileException("the user name or the password holds a control character", Name(address));
        }

        return Convert.ToBase64String(pair);
    }

    // An escape stands for a byte, which need not be part of UTF-8. A plus is no space here.
    private static byte[] Unescape(string text) => HttpUtility.UrlDecodeToBytes(text.Replace("+", "%2B", StringComparison.Ordinal), Encoding.UTF8);
}

using System.Text;
using System.Web;

namespace DataSelect.Formats;

/// <summary>Web addresses, whose user and query parts hold passwords and tokens.</summary>
public static class WebAddress
{
    /// <summary>
    /// The address without its credentials, query and fragment, for a message or a log. Other text comes back as it is.
    /// </summary>
    /// <remarks>It works on text, so that it also serves for an address that is not valid.</remarks>
    public static string WithoutSecrets(string address)
    {
        ArgumentNullException.ThrowIfNull(address);
        return AddressRedaction.Redact(address);
    }

    internal static bool IsHttp(Uri address) => address is { IsAbsoluteUri: true, Scheme: "http" or "https" };

    /// <summary>Whether scheme, host and port are the same, as in RFC 6454.</summary>
    internal static bool HaveSameOrigin(Uri first, Uri second) =>
        first.Scheme == second.Scheme && first.IdnHost == second.IdnHost && first.Port == second.Port;

    /// <summary>
    /// The address's user and password as the Basic scheme of RFC 7617 sends them, or null when it has none.
    /// </summary>
    internal static string? BasicCredentials(Uri address)
    {
        if (address.UserInfo.Length == 0)
        {
            return null;
        }

        string[] parts = address.UserInfo.Split(':', count: 2);
        byte[] user = Unescape(parts[0]);
        byte[] password = Unescape(parts.ElementAtOrDefault(1) ?? "");
        if (user.Contains((byte)':'))
        {
            throw new DataFileException(
                "the user name holds a colon, which the server would take for the start of the password",
                AddressRedaction.Redact(address));
        }

        byte[] pair = [.. user, (byte)':', .. password];
        if (pair.Any(IsAsciiControl))
        {
            throw new DataFileException(
                "the user name or the password holds a control character",
                AddressRedaction.Redact(address));
        }

        return Convert.ToBase64String(pair);
    }

    private static bool IsAsciiControl(byte unit) => Ascii.IsValid(unit) && char.IsControl((char)unit);

    // An escape stands for a byte, which need not be part of UTF-8. A plus is no space here.
    private static byte[] Unescape(string text)
    {
        string withEscapedPluses = text.Replace("+", "%2B", StringComparison.Ordinal);
        return HttpUtility.UrlDecodeToBytes(withEscapedPluses, Encoding.UTF8);
    }
}

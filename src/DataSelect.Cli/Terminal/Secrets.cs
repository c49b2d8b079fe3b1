namespace DataSelect.Cli;

/// <summary>Keeps the passwords and queries of the addresses on the command line out of messages.</summary>
/// <remarks>The library does so for an address that it reads. This is for one given as a selector or a flag.</remarks>
internal sealed class Secrets(string[] arguments)
{
    private const string SchemeEnd = "://";

    /// <summary>The text with each secret starred out. Its length stays, so a caret below still points right.</summary>
    public string Hide(string text)
    {
        foreach (string secret in arguments.SelectMany(SecretsIn))
        {
            text = StarOut(secret, text);
        }

        return text;
    }

    // Each comes with the "?" or "//" before it, so that a short one does not match ordinary words.
    private static IEnumerable<string> SecretsIn(string argument)
    {
        int scheme = argument.IndexOf(SchemeEnd, StringComparison.Ordinal);
        if (scheme < 0)
        {
            yield break;
        }

        string address = argument[(scheme + SchemeEnd.Length)..].Split(' ', '"', '\'')[0];
        int query = address.IndexOf('?', StringComparison.Ordinal);
        if (query >= 0)
        {
            yield return address[query..];
            address = address[..query];
        }

        int userEnd = address.Split('/')[0].LastIndexOf('@');
        if (userEnd > 0)
        {
            yield return "//" + address[..userEnd];
        }
    }

    // A message may quote only the start of a secret: up to a dot in a selector, or to the edge of an excerpt.
    private static string StarOut(string secret, string text)
    {
        int leadLength = secret.StartsWith('?') ? "?".Length : "//".Length;
        char[] hidden = [.. text];
        for (int at = 0; at < text.Length; at++)
        {
            int shared = text.AsSpan(at).CommonPrefixLength(secret);
            if (shared > leadLength)
            {
                hidden.AsSpan(at + leadLength, shared - leadLength).Fill('*');
            }
        }

        return new string(hidden);
    }
}

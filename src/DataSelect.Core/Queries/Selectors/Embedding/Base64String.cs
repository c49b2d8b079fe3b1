using System.Text;
using DataSelect.Plugins;

namespace DataSelect.Selectors;

/// <summary>A string that is the base64 of another. An edit keeps its alphabet, padding and line length.</summary>
internal sealed class Base64String : EmbeddedDocument
{
    public const string StepName = "base64";

    private const int DigitsPerGroup = 4;

    private readonly HostString _host;
    private readonly Limits _limits;
    private readonly ScalarNode _decoded;

    public Base64String(HostString host, Limits limits)
        : base(StepName)
    {
        _host = host;
        _limits = limits;
        if (Base64Text.Decode(host.Text) is not { } text)
        {
            string fault = Base64Text.IsValid(host.Text) ? "holds bytes that are not UTF-8 text" : "is not base64";
            throw new DataFormatException($"{host.Path} {fault}", host.Span.StartOnly);
        }

        SourceText source = host.Enclose(text, isLiteral: false, limits);
        _decoded = ScalarNode.FromSource(NodeKind.String, new SourceSpan(source, 0, 0, source.Length));
    }

    public override Node Root => _decoded;

    public override EmbeddedDocument In(Node? host) =>
        _host.ChangedTo(host) is { } changed ? new Base64String(changed, _limits) : this;

    public override string TextWith(Node root)
    {
        if (root is not ScalarNode scalar)
        {
            string path = $"{_host.Path}[@{Name}]";
            throw new EditException(
                $"{path} is text, so it cannot hold {root.Describe()}; add a format, as in {path}[@json]",
                _host.Span.StartOnly);
        }

        if (scalar.TextEquals(_decoded.Text))
        {
            return _host.Text;
        }

        return WrappedLike(_host.Text, SpelledLike(_host.Text, Convert.ToBase64String(scalar.Utf8)));
    }

    private static string SpelledLike(string old, string digits)
    {
        if (old.AsSpan().ContainsAny('-', '_'))
        {
            digits = digits.Replace('+', '-').Replace('/', '_');
        }

        bool lacksPadding = old.Count(character => !char.IsWhiteSpace(character)) % DigitsPerGroup != 0;
        return lacksPadding ? digits.TrimEnd('=') : digits;
    }

    // The first line tells the length of all, and the blanks after it what stands between them.
    private static string WrappedLike(string old, string digits)
    {
        string body = old.Trim();
        if (body.Length == 0 || digits.Length == 0)
        {
            return digits;
        }

        string before = old[..^old.TrimStart().Length];
        string after = old[old.TrimEnd().Length..];
        int width = body.TakeWhile(character => !char.IsWhiteSpace(character)).Count();
        if (width == body.Length)
        {
            return before + digits + after;
        }

        string separator = string.Concat(body.Skip(width).TakeWhile(char.IsWhiteSpace));
        IEnumerable<string> lines = digits.Chunk(width).Select(line => new string(line));
        return new StringBuilder(before).AppendJoin(separator, lines).Append(after).ToString();
    }
}

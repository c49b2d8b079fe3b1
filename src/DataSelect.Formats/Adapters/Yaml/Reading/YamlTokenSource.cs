using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace DataSelect.Formats;

/// <summary>The tokens of YamlDotNet's scanner.</summary>
/// <remarks>Scanning takes most of the reading time, so for a long text it runs ahead on a second thread.</remarks>
internal sealed class YamlTokenSource : IDisposable
{
    private readonly Scanner _scanner;
    private readonly RunAhead<Held>? _ahead;

    public YamlTokenSource(TextReader text, int length)
    {
        Scanner scanner = new(text);
        _scanner = scanner;
        _ahead = RunAhead<Held>.StartFor(length, () => scanner.MoveNext() ? new Held(scanner.Current!) : null);
    }

    /// <summary>About how far scanning has got, and exactly where it stopped once it has failed.</summary>
    public Mark Position => _ahead?.Nearest?.Token.Start ?? _scanner.CurrentPosition;

    /// <summary>The next token, or null after the last.</summary>
    public Token? Next()
    {
        if (_ahead is not null)
        {
            return _ahead.Next()?.Token;
        }

        return _scanner.MoveNext() ? _scanner.Current : null;
    }

    public void Dispose() => _ahead?.Dispose();

    // A list of structs skips the type check on every store.
    private readonly record struct Held(Token Token);
}

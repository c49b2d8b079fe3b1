using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace DataSelect.Formats;

/// <summary>The scanner's tokens. Scanning is most of the time that YAML takes, so for a long text it runs ahead on a second thread.</summary>
internal sealed class YamlTokenSource : IDisposable
{
    private const int LongTextBytes = 256 * 1024;
    private const int BatchSize = 4096;

    private readonly Scanner _scanner;
    private readonly BlockingCollection<Batch>? _ahead;
    private readonly Thread? _thread;
    private Batch _batch = new([], Mark.Empty, null);
    private int _next;
    private volatile bool _isAbandoned;

    public YamlTokenSource(TextReader text, int length)
    {
        _scanner = new Scanner(text);
        if (length >= LongTextBytes && Environment.ProcessorCount > 1)
        {
            _ahead = new BlockingCollection<Batch>(boundedCapacity: 3);
            _thread = new Thread(ScanAhead) { IsBackground = true };
            _thread.Start();
        }
    }

    /// <summary>About how far scanning has got, and exactly where it stopped once it has failed.</summary>
    public Mark Position => _ahead is null ? _scanner.CurrentPosition : _next < _batch.Tokens.Count ? _batch.Tokens[_next].Token.Start : _batch.End;

    /// <summary>The next token, or null after the last. A failure is thrown in its turn, after the tokens before it.</summary>
    public Token? Next()
    {
        if (_ahead is null)
        {
            return _scanner.MoveNext() ? _scanner.Current : null;
        }

        while (_next == _batch.Tokens.Count)
        {
            _batch.Failure?.Throw();
            if (!_ahead.TryTake(out Batch? batch, Timeout.Infinite))
            {
                return null;
            }

            (_batch, _next) = (batch, 0);
        }

        return _batch.Tokens[_next++].Token;
    }

    public void Dispose()
    {
        _isAbandoned = true;
        while (_ahead?.TryTake(out _, Timeout.Infinite) == true)
        {
            // Making room lets the thread see that it can stop.
        }

        _thread?.Join();
        _ahead?.Dispose();
    }

    private void ScanAhead()
    {
        // The other thread writes this object's fields for every token, so the loop keeps clear of them.
        Scanner scanner = _scanner;
        for (bool hasMore = true; hasMore && !_isAbandoned;)
        {
            List<Held> tokens = new(BatchSize);
            ExceptionDispatchInfo? failure = null;
            try
            {
                while (tokens.Count < BatchSize && (hasMore = scanner.MoveNext()))
                {
                    tokens.Add(new(scanner.Current!));
                }
            }
            catch (Exception error)
            {
                (failure, hasMore) = (ExceptionDispatchInfo.Capture(error), false);
            }

            _ahead!.Add(new Batch(tokens, scanner.CurrentPosition, failure));
        }

        _ahead!.CompleteAdding();
    }

    // A list of structs skips the type check on every store.
    private readonly record struct Held(Token Token);

    private sealed record Batch(List<Held> Tokens, Mark End, ExceptionDispatchInfo? Failure);
}

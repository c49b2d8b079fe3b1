using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace DataSelect.Formats;

/// <summary>The scanner's tokens. Scanning is most of the time that YAML takes, so for a long text it runs ahead on a second thread.</summary>
internal sealed class YamlTokenSource : IDisposable
{
    private const int LongTextBytes = 256 * 1024;
    private const int BatchSize = 1024;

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
            _ahead = new BlockingCollection<Batch>(boundedCapacity: 8);
            _thread = new Thread(ScanAhead) { IsBackground = true };
            _thread.Start();
        }
    }

    /// <summary>About how far scanning has got, and exactly where it stopped once it has failed.</summary>
    public Mark Position => _ahead is null ? _scanner.CurrentPosition : _next < _batch.Tokens.Count ? _batch.Tokens[_next].Start : _batch.End;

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

        return _batch.Tokens[_next++];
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
        for (bool hasMore = true; hasMore && !_isAbandoned;)
        {
            List<Token> tokens = new(BatchSize);
            ExceptionDispatchInfo? failure = null;
            try
            {
                while (tokens.Count < BatchSize && (hasMore = _scanner.MoveNext()))
                {
                    tokens.Add(_scanner.Current!);
                }
            }
            catch (Exception error)
            {
                (failure, hasMore) = (ExceptionDispatchInfo.Capture(error), false);
            }

            _ahead!.Add(new Batch(tokens, _scanner.CurrentPosition, failure));
        }

        _ahead!.CompleteAdding();
    }

    private sealed record Batch(List<Token> Tokens, Mark End, ExceptionDispatchInfo? Failure);
}

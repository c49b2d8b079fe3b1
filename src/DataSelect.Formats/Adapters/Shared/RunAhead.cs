using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace DataSelect.Formats;

/// <summary>Runs a parser on a second thread, a few batches ahead of whoever takes its results.</summary>
internal sealed class RunAhead<T> : IDisposable
    where T : struct
{
    private const int LongTextBytes = 256 * 1024;
    private const int BatchSize = 4096;

    private readonly BlockingCollection<Batch> _ahead = new(boundedCapacity: 3);
    private readonly Thread _thread;
    private Batch _batch = new([], null);
    private int _next;
    private volatile bool _isAbandoned;

    // Why the thread stopped without being able to pass that on in a batch.
    private OutOfMemoryException? _exhaustion;

    private RunAhead(Func<T?> produce)
    {
        _thread = new Thread(() => Run(produce)) { IsBackground = true };
        _thread.Start();
    }

    /// <summary>The result that comes next or else the one just taken. Null once only a failure is left, when the parser has stopped.</summary>
    public T? Nearest => _next < _batch.Results.Count ? _batch.Results[_next] : _batch.Failure is null && _next > 0 ? _batch.Results[^1] : null;

    /// <summary>Starts to call <paramref name="produce"/> until it gives null. Returns null when a second thread would gain nothing.</summary>
    public static RunAhead<T>? StartFor(int textBytes, Func<T?> produce) => textBytes >= LongTextBytes && Environment.ProcessorCount > 1 ? new(produce) : null;

    /// <summary>The next result, or null after the last. A failure is thrown in its turn, after the results before it.</summary>
    public T? Next()
    {
        while (_next == _batch.Results.Count)
        {
            _batch.Failure?.Throw();
            if (!_ahead.TryTake(out Batch? batch, Timeout.Infinite))
            {
                return _exhaustion is null ? null : throw _exhaustion;
            }

            (_batch, _next) = (batch, 0);
        }

        return _batch.Results[_next++];
    }

    public void Dispose()
    {
        _isAbandoned = true;
        while (_ahead.TryTake(out _, Timeout.Infinite))
        {
            // Making room lets the thread see that it can stop.
        }

        _thread.Join();
        _ahead.Dispose();
    }

    // An exception that left this thread would end the process.
    private void Run(Func<T?> produce)
    {
        try
        {
            Fill(produce);
        }
        catch (OutOfMemoryException error)
        {
            _exhaustion = error;
        }

        _ahead.CompleteAdding();
    }

    private void Fill(Func<T?> produce)
    {
        for (bool hasMore = true; hasMore && !_isAbandoned;)
        {
            List<T> results = new(BatchSize);
            ExceptionDispatchInfo? failure = null;
            try
            {
                while (results.Count < BatchSize && produce() is { } result)
                {
                    results.Add(result);
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }

            hasMore = results.Count == BatchSize;
            _ahead.Add(new Batch(results, failure));
        }
    }

    private sealed record Batch(List<T> Results, ExceptionDispatchInfo? Failure);
}

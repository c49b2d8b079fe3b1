using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace DataSelect.Formats;

/// <summary>Runs a parser on a second thread, a few batches ahead of whoever takes its results.</summary>
internal sealed class RunAhead<T> : IDisposable
    where T : struct
{
    private const int LongTextBytes = 256 * 1024;
    private const int BatchSize = 4096;
    private const int MostBatchesAhead = 3;

    private readonly BlockingCollection<Batch> _ahead = new(MostBatchesAhead);
    private readonly Thread _thread;
    private Batch _batch = new(Results: [], Failure: null);

    // The index in the batch of the result that comes next.
    private int _next;
    private volatile bool _isAbandoned;

    // Why the thread stopped without being able to pass that on in a batch.
    private OutOfMemoryException? _exhaustion;

    private RunAhead(Func<T?> produce)
    {
        _thread = new Thread(() => Run(produce)) { IsBackground = true };
        _thread.Start();
    }

    /// <summary>The result that comes next, or else the one just taken.</summary>
    /// <remarks>Null once only a failure is left, by which time the parser has stopped.</remarks>
    public T? Nearest
    {
        get
        {
            if (_next < _batch.Results.Count)
            {
                return _batch.Results[_next];
            }

            if (_batch.Failure is null && _next > 0)
            {
                return _batch.Results[^1];
            }

            return null;
        }
    }

    /// <summary>Starts to call <paramref name="produce"/> until it gives null.</summary>
    /// <returns>Null when a second thread would gain nothing.</returns>
    public static RunAhead<T>? StartFor(int textBytes, Func<T?> produce)
    {
        if (textBytes < LongTextBytes || Environment.ProcessorCount <= 1)
        {
            return null;
        }

        return new RunAhead<T>(produce);
    }

    /// <summary>The next result, or null after the last. A failure is thrown after the results before it.</summary>
    public T? Next()
    {
        while (_next == _batch.Results.Count)
        {
            if (!TryTakeBatch())
            {
                return null;
            }
        }

        T result = _batch.Results[_next];
        _next++;
        return result;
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

    // Waits for the next batch. Returns false after the last, unless a failure ended the parser.
    private bool TryTakeBatch()
    {
        _batch.Failure?.Throw();
        if (_ahead.TryTake(out Batch? batch, Timeout.Infinite))
        {
            _batch = batch;
            _next = 0;
            return true;
        }

        if (_exhaustion is not null)
        {
            throw _exhaustion;
        }

        return false;
    }

    // An exception that left this thread would end the process.
    private void Run(Func<T?> produce)
    {
        try
        {
            bool hasMore = true;
            while (hasMore && !_isAbandoned)
            {
                Batch batch = ProduceBatch(produce);
                hasMore = batch.Results.Count == BatchSize;
                _ahead.Add(batch);
            }
        }
        catch (OutOfMemoryException error)
        {
            _exhaustion = error;
        }

        _ahead.CompleteAdding();
    }

    // A batch that is not full is the last.
    private static Batch ProduceBatch(Func<T?> produce)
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

        return new Batch(results, failure);
    }

    private sealed record Batch(List<T> Results, ExceptionDispatchInfo? Failure);
}

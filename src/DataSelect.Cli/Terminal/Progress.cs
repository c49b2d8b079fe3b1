using System.Diagnostics;

namespace DataSelect.Cli;

/// <summary>A line on a terminal's standard error that shows, after a second, that a long job is still going.</summary>
internal sealed class Progress : IDisposable
{
    private const string EraseLine = "\r\e[K";
    private const long BytesPerMebibyte = 1024 * 1024;

    private readonly Action<string> _write;
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Lock _drawing = new();
    private readonly Timer _timer;
    private bool _isShown;
    private bool _isStopped;

    public Progress(Action<string> write)
    {
        _write = write;
        TimeSpan firstDrawing = TimeSpan.FromSeconds(1);
        TimeSpan betweenDrawings = TimeSpan.FromMilliseconds(250);
        _timer = new Timer(_ => Draw(), state: null, firstDrawing, betweenDrawings);
    }

    public long BytesRead { get; set; }

    /// <summary>Erases the line for good: once there is output to look at, that shows the progress.</summary>
    public void Dispose()
    {
        lock (_drawing)
        {
            _timer.Dispose();
            if (_isShown)
            {
                _write(EraseLine);
            }

            _isShown = false;
            _isStopped = true;
        }
    }

    private void Draw()
    {
        lock (_drawing)
        {
            if (_isStopped)
            {
                return;
            }

            double seconds = Stopwatch.GetElapsedTime(_started).TotalSeconds;
            string line = $"dsel: working, {seconds:0} s";
            if (BytesRead > 0)
            {
                line += $", {BytesRead / BytesPerMebibyte} MiB read";
            }

            _write(EraseLine + line);
            _isShown = true;
        }
    }
}

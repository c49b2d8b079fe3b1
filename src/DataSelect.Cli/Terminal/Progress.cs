using System.Diagnostics;

namespace DataSelect.Cli;

/// <summary>A line on a terminal's standard error that shows, after a second, that a long job is still going.</summary>
internal sealed class Progress : IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);

    private readonly Action<string> _write;
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Lock _drawing = new();
    private readonly Timer _timer;
    private bool _isShown;
    private bool _isStopped;

    public Progress(Action<string> write)
    {
        _write = write;
        _timer = new Timer(_ => Draw(), null, Delay, Delay / 4);
    }

    public long BytesRead { get; set; }

    /// <summary>Erases the line for good: once there is output to look at, that shows the progress.</summary>
    public void Dispose()
    {
        lock (_drawing)
        {
            _timer.Dispose();
            _write(_isShown ? "\r\e[K" : "");
            (_isShown, _isStopped) = (false, true);
        }
    }

    private void Draw()
    {
        lock (_drawing)
        {
            if (!_isStopped)
            {
                _write($"\r\e[Kdsel: working, {Stopwatch.GetElapsedTime(_started).TotalSeconds:0} s{(BytesRead > 0 ? $", {BytesRead >> 20} MiB read" : "")}");
                _isShown = true;
            }
        }
    }
}

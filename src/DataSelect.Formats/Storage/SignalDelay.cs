using System.Runtime.InteropServices;

namespace DataSelect.Formats;

/// <summary>
/// Holds back Ctrl-C and the like during steps that must not stop half-way. The signal takes its course afterwards.
/// </summary>
internal sealed class SignalDelay : IDisposable
{
    private static readonly PosixSignal[] EndingSignals =
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

    private readonly TaskCompletionSource _done = new();
    private readonly List<PosixSignalRegistration> _registrations = [];

    public SignalDelay()
    {
        try
        {
            // The runtime ends the process only once the handlers have returned.
            foreach (PosixSignal signal in EndingSignals)
            {
                _registrations.Add(PosixSignalRegistration.Create(signal, _ => _done.Task.Wait()));
            }
        }
        catch (PlatformNotSupportedException)
        {
            // A mobile platform has no such signals.
        }
    }

    public void Dispose()
    {
        _done.TrySetResult();
        foreach (PosixSignalRegistration registration in _registrations)
        {
            registration.Dispose();
        }
    }
}

using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace DataSelect.Tests;

/// <summary>Runs a script's calls of <c>dsel</c> in this process, to save a start of the runtime for each.</summary>
/// <remarks>
/// Bash still runs the script. There, <c>dsel</c> is a function that sends its arguments to this host over the
/// loopback, and then does what <see cref="HostedCall"/> tells it.
/// </remarks>
internal sealed partial class CommandHost : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, port: 0);
    private readonly string _folder;

    public CommandHost(string folder)
    {
        _folder = folder;
        _listener.Start();
        _ = AcceptCallsAsync();
    }

    /// <summary>The definition of the function, to stand before the script.</summary>
    public string Function => $$"""
        dsel() {
          local order
          {
            printf '%s\0' $# "$@" >&9
            while read -r -u 9 order; do eval "$order"; done
          } 9<> /dev/tcp/127.0.0.1/{{((IPEndPoint)_listener.LocalEndpoint).Port}}
        }

        """;

    /// <summary>Whether a script depends on nothing that belongs to a process of the command's own.</summary>
    public static bool CanRun(string script) => !NeedsOwnProcess().IsMatch(script);

    public void Dispose() => _listener.Dispose();

    [GeneratedRegex(
        """
          /dev/(?!null) | /proc/ | <\( | [<>]&- | \bexec\b    # descriptors
        | \b(?!IFS)[A-Z_]+= | \bexport\b | ://                # the environment, which names a proxy too
        | \b(cd|ulimit|umask|kill)\b                          # the rest of a process's state
        | \b(yes|repeat|sleep|head)\b                         # streams that flow while the command runs
        | \\x[89a-fA-F]                                       # arguments that may not be UTF-8
        | \bdef\b                                             # a deep stack, which slows every collection
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NeedsOwnProcess();

    // The calls of one pipeline wait for each other, so each gets a thread. Disposing the listener ends the loop.
    private async Task AcceptCallsAsync()
    {
        while (true)
        {
            Socket connection = await _listener.AcceptSocketAsync().ConfigureAwait(false);
            new Thread(() => HostedCall.Serve(connection, _folder)) { IsBackground = true }.Start();
        }
    }
}

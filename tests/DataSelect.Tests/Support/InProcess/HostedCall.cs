using System.Globalization;
using System.Net.Sockets;
using System.Text;
using DataSelect.Cli;

namespace DataSelect.Tests;

/// <summary>One call of the command, made for the shell function of a <see cref="CommandHost"/>.</summary>
/// <remarks>Only the shell has the call's streams, so it is ordered to copy them to and from files.</remarks>
internal sealed class HostedCall(NetworkStream shell, string folder, Scratch exchange)
{
    private readonly List<(int Descriptor, List<byte> Bytes)> _written = [];

    public static void Serve(Socket connection, string folder)
    {
        connection.NoDelay = true;
        using NetworkStream shell = new(connection, ownsSocket: true);
        using Scratch exchange = new();
        new HostedCall(shell, folder, exchange).Serve();
    }

    private void Serve()
    {
        int count = int.Parse(ReadWord(), CultureInfo.InvariantCulture);
        string[] arguments = [.. Enumerable.Range(0, count).Select(_ => ReadWord())];

        int status = Run(arguments);

        foreach ((int descriptor, List<byte> bytes) in _written)
        {
            string file = exchange.Write("output", [.. bytes]);
            Order($"cat '{file}' >&{descriptor}");
        }

        Send($"return {status}");
    }

    private int Run(string[] arguments)
    {
        // The program is built to have no other culture.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        using Terminal terminal = new(
            new Secrets(arguments),
            new StandardStream(StandardStream.Input, new LazyInput(FetchInput)),
            new StandardStream(StandardStream.Output, new RecordedOutput(StandardStream.Output, this)),
            new StandardStream(StandardStream.Error, new RecordedOutput(StandardStream.Error, this)));
        WorkingFolder.Enter(folder);
        try
        {
            return Application.Run(arguments, terminal);
        }
        finally
        {
            WorkingFolder.Leave();
        }
    }

    // The input may come from another call, which needs its turn meanwhile.
    private byte[] FetchInput()
    {
        string file = exchange.PathOf("input");
        WorkingFolder.Leave();
        try
        {
            Order($"cat > '{file}'");
            return File.ReadAllBytes(file);
        }
        finally
        {
            WorkingFolder.Enter(folder);
        }
    }

    // Output and messages keep their order, for the scripts that join them with 2>&1.
    private void Record(int descriptor, ReadOnlySpan<byte> bytes)
    {
        if (_written.Count == 0 || _written[^1].Descriptor != descriptor)
        {
            _written.Add((descriptor, []));
        }

        _written[^1].Bytes.AddRange(bytes);
    }

    /// <summary>Has the shell run a command, and waits until it has.</summary>
    private void Order(string command)
    {
        Send($@"{command}; printf '\0' >&9");
        ReadWord();
    }

    private void Send(string command) => shell.Write(Encoding.UTF8.GetBytes(command + "\n"));

    /// <summary>The text up to the next NUL.</summary>
    private string ReadWord()
    {
        List<byte> word = [];
        for (int next = shell.ReadByte(); next > 0; next = shell.ReadByte())
        {
            word.Add((byte)next);
        }

        return Encoding.UTF8.GetString([.. word]);
    }

    /// <summary>Takes its bytes at the first read, so that a call which reads none leaves them to the script.</summary>
    private sealed class LazyInput(Func<byte[]> fetch) : MemoryStream
    {
        private MemoryStream? _fetched;

        public override int Read(Span<byte> buffer)
        {
            _fetched ??= new MemoryStream(fetch());
            return _fetched.Read(buffer);
        }
    }

    private sealed class RecordedOutput(int descriptor, HostedCall call) : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => call.Record(descriptor, buffer);
    }
}

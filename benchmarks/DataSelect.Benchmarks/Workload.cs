namespace DataSelect.Benchmarks;

/// <summary>One job, as <c>dsel</c> does it and as a peer does.</summary>
/// <param name="Name">The title of its row in the table.</param>
/// <param name="Arguments">What follows <c>dsel</c> on the command line.</param>
/// <param name="Peer">The other program, and then its arguments.</param>
/// <param name="Expected">Text that both must print.</param>
/// <param name="Runs">An odd number, so that one run is the median.</param>
internal sealed record Workload(string Name, string[] Arguments, string[] Peer, string Expected, int Runs = 5);

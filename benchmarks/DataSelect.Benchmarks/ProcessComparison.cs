using System.Diagnostics;
using System.Globalization;

namespace DataSelect.Benchmarks;

/// <summary>Times the native program beside each peer, as whole processes that take turns, and prints a Markdown table of the medians.</summary>
internal static class ProcessComparison
{
    private const int Count = 100_000;
    private const string Last = "99999@example.org";
    private const string Find = "select(.name == \"user99999\").email";
    private const string Change = ".users[99999].name = \"edited\"";

    private static readonly Workload[] Workloads =
    [
        new("start-up", ["-f", "small.yaml", ".users[4].name"], ["gojq", "--yaml-input", ".users[4].name", "small.yaml"], "user4", Runs: 201),
        new("JSON select", [".users.(name=user99999).email", "users.json"], ["gojq", $".users[] | {Find}", "users.json"], Last),
        new("JSON search", ["-m", ".(?:name=user99999).email", "users.json"], ["gojq", $".. | objects | {Find}", "users.json"], Last),
        new("JSON put", ["put", "-o", "-", ".users[99999].name", "edited", "users.json"], ["gojq", Change, "users.json"], "edited"),
        new("JSON to YAML", ["convert", "-w", "yaml", "users.json"], ["gojq", "--yaml-output", ".", "users.json"], Last),
        Eval("filter", ".users[] | select(.score >= 0 and .id % 3 == 0) | .email", Last),
        Eval("group_by", ".users | group_by(.address.city) | map({city: .[0].address.city, count: length})", "Essen"),
        Eval("reduce", "reduce .users[] as $user ({}; .[$user.address.city] += $user.score)", "Essen"),
        new("JSON Lines stream", ["--each", ".email", "users.jsonl"], ["jq", ".email", "users.jsonl"], Last),
        new("YAML select", [".users.(name=user99999).email", "users.yaml"], ["gojq", "--yaml-input", $".users[] | {Find}", "users.yaml"], Last),
        new("YAML put", ["put", "-o", "-", ".users[99999].name", "edited", "users.yaml"], ["gojq", "--yaml-input", "--yaml-output", Change, "users.yaml"], "edited"),
        new("TOML select", [".users[-1].email", "users.toml"], ["python3", "-c", "import tomllib; print(tomllib.load(open('users.toml', 'rb'))['users'][-1]['email'])"], Last),
        new("XML select", [".data.users[-1].email", "users.xml"], ["xmlstarlet", "sel", "-t", "-v", "/data/users[last()]/email", "users.xml"], Last),
        new("CSV to JSON", ["convert", "-w", "json", "users.csv"], ["mlr", "--icsv", "--ojson", "cat", "users.csv"], Last),
    ];

    public static void Run(string program, string filter)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("dsel-benchmarks-");
        try
        {
            WriteInputs(folder.FullName);
            Console.WriteLine("| Workload | dsel | Peer | Times as fast |\n|---|---|---|---|");
            foreach (Workload workload in Workloads.Where(workload => workload.Name.Contains(filter, StringComparison.OrdinalIgnoreCase)))
            {
                string[][] commands = [[program, .. workload.Arguments], workload.Peer];
                int[] megabytes = Array.ConvertAll(commands, command => PeakMegabytes(command, folder.FullName));
                double[][] runs = [.. Enumerable.Range(0, workload.Runs).Select(_ => Array.ConvertAll(commands, command => Milliseconds(command, workload.Expected, folder.FullName)))];
                (double ours, double theirs) = (runs.Select(run => run[0]).Order().ElementAt(runs.Length / 2), runs.Select(run => run[1]).Order().ElementAt(runs.Length / 2));
                Console.WriteLine(FormattableString.Invariant($"| {workload.Name} | {ours:N0} ms, {megabytes[0]} MB | {workload.Peer[0]}: {theirs:N0} ms, {megabytes[1]:N0} MB | {theirs / ours:F2} |"));
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Workload Eval(string name, string expression, string expected) => new($"eval, {name}", ["eval", expression, "users.json"], ["gojq", expression, "users.json"], expected);

    private static void WriteInputs(string folder)
    {
        ListNode users = Users.Create(Count);
        MapNode root = MapNode.Empty.With("users", users);
        Node rows = users.ChangeItems(user => ((MapNode)user).Without("address").Without("tags"));
        foreach ((string name, Node data) in new (string, Node)[]
        {
            ("users.json", root), ("users.yaml", root), ("users.toml", root), ("users.xml", MapNode.Empty.With("data", root)),
            ("users.jsonl", users), ("users.csv", rows), ("small.yaml", MapNode.Empty.With("users", Users.Create(5))),
        })
        {
            DataFile.Create(data, DataFile.Formats.FindByFileName(name)!).SaveAs(Path.Combine(folder, name));
        }
    }

    private static double Milliseconds(string[] command, string expected, string folder)
    {
        using MemoryStream output = new();
        long start = Stopwatch.GetTimestamp();
        int status = Execute(command, folder, output);
        double elapsed = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        return status == 0 && output.ToArray().AsSpan().IndexOf(System.Text.Encoding.UTF8.GetBytes(expected)) >= 0
            ? elapsed
            : throw new InvalidOperationException($"{string.Join(' ', command)} gave a wrong answer");
    }

    private static int PeakMegabytes(string[] command, string folder)
    {
        Execute(["time", "-f", "%M", "-o", "peak", .. command], folder, Stream.Null);
        return int.Parse(File.ReadLines(Path.Combine(folder, "peak")).Last(), CultureInfo.InvariantCulture) / 1024;
    }

    private static int Execute(string[] command, string folder, Stream output)
    {
        using Process process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = folder, RedirectStandardOutput = true })!;
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        return process.ExitCode;
    }

    private sealed record Workload(string Name, string[] Arguments, string[] Peer, string Expected, int Runs = 5);
}

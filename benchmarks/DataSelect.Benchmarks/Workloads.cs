namespace DataSelect.Benchmarks;

/// <summary>The jobs of <see cref="ProcessComparison"/>, and the files that they read.</summary>
internal static class Workloads
{
    private const int UserCount = 100_000;
    private const string LastEmail = "99999@example.org";
    private const string FindLastEmail = "select(.name == \"user99999\").email";
    private const string RenameLast = ".users[99999].name = \"edited\"";

    private const string ReadTomlInPython =
        "import tomllib; print(tomllib.load(open('users.toml', 'rb'))['users'][-1]['email'])";

    public static IReadOnlyList<Workload> All { get; } =
    [
        new(
            "start-up",
            Arguments: ["-f", "small.yaml", ".users[4].name"],
            Peer: ["gojq", "--yaml-input", ".users[4].name", "small.yaml"],
            Expected: "user4",
            Runs: 201),
        new(
            "JSON select",
            Arguments: [".users.(name=user99999).email", "users.json"],
            Peer: ["gojq", $".users[] | {FindLastEmail}", "users.json"],
            Expected: LastEmail),
        new(
            "JSON search",
            Arguments: ["-m", ".(?:name=user99999).email", "users.json"],
            Peer: ["gojq", $".. | objects | {FindLastEmail}", "users.json"],
            Expected: LastEmail),
        new(
            "JSON put",
            Arguments: ["put", "-o", "-", ".users[99999].name", "edited", "users.json"],
            Peer: ["gojq", RenameLast, "users.json"],
            Expected: "edited"),
        new(
            "JSON to YAML",
            Arguments: ["convert", "-w", "yaml", "users.json"],
            Peer: ["gojq", "--yaml-output", ".", "users.json"],
            Expected: LastEmail),
        Eval(
            "filter",
            ".users[] | select(.score >= 0 and .id % 3 == 0) | .email",
            expected: LastEmail),
        Eval(
            "group_by",
            ".users | group_by(.address.city) | map({city: .[0].address.city, count: length})",
            expected: "Essen"),
        Eval(
            "reduce",
            "reduce .users[] as $user ({}; .[$user.address.city] += $user.score)",
            expected: "Essen"),
        new(
            "JSON Lines stream",
            Arguments: ["--each", ".email", "users.jsonl"],
            Peer: ["jq", ".email", "users.jsonl"],
            Expected: LastEmail),
        new(
            "YAML select",
            Arguments: [".users.(name=user99999).email", "users.yaml"],
            Peer: ["gojq", "--yaml-input", $".users[] | {FindLastEmail}", "users.yaml"],
            Expected: LastEmail),
        new(
            "YAML put",
            Arguments: ["put", "-o", "-", ".users[99999].name", "edited", "users.yaml"],
            Peer: ["gojq", "--yaml-input", "--yaml-output", RenameLast, "users.yaml"],
            Expected: "edited"),
        new(
            "TOML select",
            Arguments: [".users[-1].email", "users.toml"],
            Peer: ["python3", "-c", ReadTomlInPython],
            Expected: LastEmail),
        new(
            "XML select",
            Arguments: [".data.users[-1].email", "users.xml"],
            Peer: ["xmlstarlet", "sel", "-t", "-v", "/data/users[last()]/email", "users.xml"],
            Expected: LastEmail),
        new(
            "CSV to JSON",
            Arguments: ["convert", "-w", "json", "users.csv"],
            Peer: ["mlr", "--icsv", "--ojson", "cat", "users.csv"],
            Expected: LastEmail),
    ];

    public static void WriteInputs(string folder)
    {
        void Write(string name, Node data)
        {
            IDataFormat format = DataFile.Formats.FindByFileName(name)!;
            DataFile.Create(data, format).SaveAs(Path.Combine(folder, name));
        }

        MapNode root = Users.Root(UserCount);
        ListNode users = (ListNode)root["users"];
        Write("users.json", root);
        Write("users.yaml", root);
        Write("users.toml", root);
        Write("users.xml", MapNode.Empty.With("data", root));
        Write("users.jsonl", users);
        Write("users.csv", users.ChangeItems(WithoutNestedValues));
        Write("small.yaml", Users.Root(count: 5));
    }

    private static Workload Eval(string name, string expression, string expected) => new(
        $"eval, {name}",
        Arguments: ["eval", expression, "users.json"],
        Peer: ["gojq", expression, "users.json"],
        expected);

    private static MapNode WithoutNestedValues(Node user) => ((MapNode)user).Without("address").Without("tags");
}

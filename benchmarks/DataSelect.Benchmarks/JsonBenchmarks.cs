using System.Text.Json;
using System.Text.Json.Nodes;
using Newtonsoft.Json.Linq;

namespace DataSelect.Benchmarks;

/// <summary>
/// Three jobs: load and find a value, find it in a loaded document, and change it and get the text back.
/// </summary>
[CategoriesColumn]
public class JsonBenchmarks
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    private string _text = null!;
    private string _query = null!;
    private Selector _selector = null!;
    private Json.Path.JsonPath _path = null!;
    private DataDocument _document = null!;
    private JsonNode _node = null!;
    private JObject _token = null!;

    [Params(10, 20_000)]
    public int Records { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        _text = Users.Text(Records, JsonFormat.Default);
        _query = $"$.users[?(@.name == 'user{Records - 1}')].email";

        _selector = Selector.Parse(_query);
        _path = Json.Path.JsonPath.Parse(_query);

        _document = DataFile.Parse(_text, JsonFormat.Default);
        _node = JsonNode.Parse(_text)!;
        _token = JObject.Parse(_text);
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Load")]
    public string Load() => DataFile.Parse(_text, JsonFormat.Default).Get<string>(_selector);

    [Benchmark, BenchmarkCategory("Load")]
    public string LoadJsonNode() => Email(JsonNode.Parse(_text)).GetValue<string>();

    [Benchmark, BenchmarkCategory("Load")]
    public string? LoadNewtonsoft() => (string?)JObject.Parse(_text).SelectToken(_query);

    [Benchmark(Baseline = true), BenchmarkCategory("Select")]
    public string Select() => _document.Get<string>(_selector);

    [Benchmark, BenchmarkCategory("Select")]
    public string SelectJsonNode() => Email(_node).GetValue<string>();

    [Benchmark, BenchmarkCategory("Select")]
    public string? SelectNewtonsoft() => (string?)_token.SelectToken(_query);

    [Benchmark(Baseline = true), BenchmarkCategory("Put")]
    public string Put()
    {
        DataDocument document = DataFile.Parse(_text, JsonFormat.Default);
        document.Put(_selector, "new@example.org");
        return document.ToText();
    }

    [Benchmark, BenchmarkCategory("Put")]
    public string PutJsonNode()
    {
        JsonNode root = JsonNode.Parse(_text)!;
        Email(root).Parent!["email"] = "new@example.org";
        return root.ToJsonString(Indented);
    }

    [Benchmark, BenchmarkCategory("Put")]
    public string PutNewtonsoft()
    {
        JObject root = JObject.Parse(_text);
        root.SelectToken(_query)!.Replace("new@example.org");
        return root.ToString();
    }

    private JsonNode Email(JsonNode? root) => _path.Evaluate(root).Matches[0].Value!;
}

using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Configuration;

namespace DataSelect.Tests;

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Server))]
internal sealed partial class AppTypes : JsonSerializerContext;

internal sealed record Server(string Host, int Port);

/// <summary>The C# of the manual, word for word, with what it must give.</summary>
public sealed class LibraryExamples : IDisposable
{
    private readonly Scratch _scratch = Scratch.WithExamples();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ReadsEditsAndSaves()
    {
        string path = _scratch.PathOf("deployment.yaml");
        string before = _scratch.Read("deployment.yaml");

        DataDocument doc = DataFile.Load(path);
        int replicas = doc.Get<int>("spec.replicas");
        doc.Put("spec.replicas", replicas + 1);
        doc.Save();

        string expected = before.Replace("replicas: 2", "replicas: 3", StringComparison.Ordinal);
        Assert.Equal(expected, _scratch.Read("deployment.yaml"));
    }

    [Fact]
    public void Selects()
    {
        DataDocument doc = DataFile.Load(_scratch.PathOf("deployment.yaml"));
        using StringWriter log = new() { NewLine = "\n" };

        bool found = doc.TryGet("spec.paused", out bool paused);
        foreach (SelectorMatch match in doc.Select("..image"))
        {
            log.WriteLine($"line {match.Location.Line}: {match.Node}");
        }

        Selector web = Selector.Parse("..containers.(name=web).image"); // reusable, on any thread
        string image = doc.Get<string>(web);

        Assert.Equal((false, false, "shop/web:1.4.0"), (found, paused, image));
        Assert.Equal("line 12: shop/web:1.4.0\nline 15: shop/metrics:0.9.1\n", log.ToString());
    }

    [Fact]
    public void Converts()
    {
        DataDocument doc = DataFile.Parse("port: 80 # public\ndebug: true\n", YamlFormat.Default);
        doc.Put("hosts[]", "a");
        doc.Delete("debug");
        string yaml = doc.ToText();                   // the same text, with just those changes
        string toml = doc.ToText(TomlFormat.Default); // written afresh

        Assert.Equal(("port: 80 # public\nhosts:\n  - a\n", "port = 80\nhosts = [\"a\"]\n"), (yaml, toml));
    }

    [Fact]
    public void MovesAndComments()
    {
        DataDocument doc = DataFile.Parse("count: 2 # at least\nname: shop\n", YamlFormat.Default);
        doc.Move("count", "replicas");
        doc.SetComment("name", "as in the chart", CommentPlace.Above);
        string? remark = doc.GetComment("replicas");
        string toml = doc.ToText(TomlFormat.Default, new WriteOptions { KeepComments = true });

        Assert.Equal("at least", remark);
        Assert.Equal("replicas = 2 # at least\n# as in the chart\nname = \"shop\"\n", toml);
    }

    [Fact]
    public void Binds()
    {
        DataDocument doc = DataFile.Load(_scratch.PathOf("config.toml"));

        Server server = doc.Get("server", AppTypes.Default.Server);
        doc.Put("server", server with { Port = 8080 }, AppTypes.Default.Server);

        JsonNode? json = doc.Root.ToJsonNode();
        IConfiguration configuration = new ConfigurationBuilder().AddInMemoryCollection(doc.ToConfiguration()).Build();

        Assert.Equal(_scratch.Read("config.toml").Replace("= 80 ", "= 8080 ", StringComparison.Ordinal), doc.ToText());
        Assert.Equal("0.70", json!["backends"]![0]!["weight"]!.ToJsonString());
        Assert.Equal("search", configuration["Backends:1:Name"]);
    }

    [Fact]
    public void Evaluates()
    {
        DataDocument doc = DataFile.Load(_scratch.PathOf("users.json"));
        CancellationToken cancellation = CancellationToken.None;

        JqExpression older = JqExpression.Parse(".users[] | select(.age > $age).name");
        EvaluationOptions options = new() { Variables = MapNode.Empty.With("age", 18) };
        IReadOnlyList<Node> names = doc.Evaluate(older, options, cancellation);
        doc.Update(".users |= sort_by(.age)");

        Assert.Equal(["ada", "cy"], names.Select(name => name.ToString()));
        Assert.Equal("bo", doc.Get<string>("users[0].name"));
    }

    [Fact]
    public void MergesAndPatches()
    {
        DataDocument doc = DataFile.Load(_scratch.PathOf("settings.yaml"));
        Node overrides = DataFile.Load(_scratch.PathOf("settings.production.yaml")).Root;

        Node merged = DataMerge.Merge(doc.Root, overrides);
        ListNode patch = DataDiff.ToPatch(DataDiff.Compare(doc.Root, merged));
        doc.Root = DataPatch.Apply(doc.Root, patch);

        string original = _scratch.Read("settings.yaml");
        Assert.Equal(original.Replace("localhost", "db.example.org", StringComparison.Ordinal), doc.ToText());
    }

    [Fact]
    public async Task Streams()
    {
        string path = _scratch.PathOf("log.jsonl");
        CancellationToken cancellation = CancellationToken.None;
        long total = 0;

        using RecordReader records = RecordReader.Open(path);
        await foreach (SelectorMatch match in records.SelectAsync(Selector.Parse("ms"), cancellation))
        {
            total += match.Node.GetValue<long>();
        }

        Assert.Equal(355, total);
    }

    [Fact]
    public void AddsAFormat()
    {
        string path = _scratch.Write("shop.pairs", "port 80\nname  The Shop\n");

        DataDocument doc = DataFile.Load(path, new LoadOptions { Formats = DataFile.Formats.With(new PairsFormat()) });
        doc.Put("port", "8080");
        doc.Put("debug", "on");
        doc.Save();

        Assert.Equal("port 8080\nname  The Shop\ndebug on\n", _scratch.Read("shop.pairs"));
        Assert.Equal("port 8080\nname The Shop\ndebug on\n", doc.ToText(new PairsFormat()));
        var error = Assert.Throws<DataFormatException>(() => DataFile.Parse("a 1\nb\n", new PairsFormat()));
        Assert.Equal(2, error.Location.Line);
    }
}

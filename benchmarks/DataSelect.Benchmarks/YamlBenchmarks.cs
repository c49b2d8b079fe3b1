using YamlDotNet.RepresentationModel;

namespace DataSelect.Benchmarks;

/// <summary>The same three jobs as <see cref="JsonBenchmarks"/>, beside a plain search of YamlDotNet's model.</summary>
[CategoriesColumn]
public class YamlBenchmarks
{
    private string _text = null!;
    private string _name = null!;
    private Selector _selector = null!;
    private DataDocument _document = null!;
    private YamlStream _stream = null!;

    [Params(10, 20_000)]
    public int Records { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        _text = Users.Text(Records, YamlFormat.Default);
        _name = $"user{Records - 1}";
        _selector = Selector.Parse($"users.(name={_name}).email");
        _document = DataFile.Parse(_text, YamlFormat.Default);
        _stream = ReadStream();
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Load")]
    public string Load() => DataFile.Parse(_text, YamlFormat.Default).Get<string>(_selector);

    [Benchmark, BenchmarkCategory("Load")]
    public string? LoadYamlStream() => Email(ReadStream()).Value;

    [Benchmark(Baseline = true), BenchmarkCategory("Select")]
    public string Select() => _document.Get<string>(_selector);

    [Benchmark, BenchmarkCategory("Select")]
    public string? SelectYamlStream() => Email(_stream).Value;

    [Benchmark(Baseline = true), BenchmarkCategory("Put")]
    public string Put()
    {
        DataDocument document = DataFile.Parse(_text, YamlFormat.Default);
        document.Put(_selector, "new@example.org");
        return document.ToText();
    }

    [Benchmark, BenchmarkCategory("Put")]
    public string PutYamlStream()
    {
        YamlStream stream = ReadStream();
        Email(stream).Value = "new@example.org";
        using StringWriter text = new();
        stream.Save(text, assignAnchors: false);
        return text.ToString();
    }

    private YamlStream ReadStream()
    {
        YamlStream stream = [];
        stream.Load(new StringReader(_text));
        return stream;
    }

    private YamlScalarNode Email(YamlStream stream)
    {
        YamlSequenceNode users = (YamlSequenceNode)stream.Documents[0].RootNode["users"];
        YamlNode user = users.First(each => (string?)each["name"] == _name);
        return (YamlScalarNode)user["email"];
    }
}

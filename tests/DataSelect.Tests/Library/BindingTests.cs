using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace DataSelect.Tests;

public sealed partial class BindingTests
{
    [Theory]
    [InlineData("json", """{"r": {"Version": "1.10", "Port": 80, "Tags": ["a"], "Debug": true}}""")]
    [InlineData("yaml", "r: {Version: 1.10, Port: 0x50, Tags: [a], Debug: yes, Limit: ~}")]
    [InlineData("toml", "[r]\nVersion = '1.10'\nPort = 8_0\nTags = ['a']\nDebug = true")]
    [InlineData("xml", "<r><Version>1.10</Version><Port unit='x'>80</Port><Tags>a</Tags><Debug>true</Debug><Limit/></r>")]
    public void EveryFormatFillsTheSameType(string format, string text)
    {
        Settings settings = Data.Parse(format, text).Get("r", Types.Default.Settings);

        Assert.Equal(
            """{"Version":"1.10","Port":80,"Tags":["a"],"Debug":true,"Limit":null}""",
            Node.FromValue(settings, Types.Default.Settings).ToString());
    }

    [Fact]
    public void AValueThatDoesNotFitIsLocated()
    {
        Node root = Data.Parse("yaml", "Version: a\nTags: []\nPort: many\n").Root;

        ConversionException error = Assert.Throws<ConversionException>(() => root.GetValue(Types.Default.Settings));
        Assert.Equal(3, error.Location.Line);
    }

    [Theory]
    [InlineData("""{"b":1.50,"a":[123456789012345678901234567890,null,"é\n"]}""")]
    [InlineData("null")]
    public void JsonNodesKeepOrderAndDigits(string json)
    {
        Assert.Equal(json, Data.Compact(Node.FromJsonNode(JsonNode.Parse(json))));
        Assert.Equal(json, Data.Compact(Node.FromJsonNode(Data.Json(json).ToJsonNode())));
    }

    [Theory]
    [InlineData("yaml", "a: {b: [1.10, 0x10], c: ~, d: True}", "a:b:0=1.10 a:b:1=16 a:c= a:d=true")]
    [InlineData("env", "A__B=1", "A:B=1")]
    [InlineData("xml", "<configuration><a k='1'>t</a><b><c>2</c></b></configuration>", "a:k=1 a=t b:c=2")]
    public void ConfigurationKeysFollowTheProviders(string format, string text, string expected)
    {
        DataDocument document = Data.Parse(format, text);

        IEnumerable<string> settings = document.ToConfiguration().Select(setting => $"{setting.Key}={setting.Value}");
        Assert.Equal(expected, string.Join(' ', settings));
    }

    [Fact]
    public void ConfigurationKeysThatDifferOnlyInCaseAreRefused()
    {
        DataDocument document = Data.Parse("yaml", "a: 1\nA: 2");

        Assert.Throws<ConversionException>(() => document.ToConfiguration());
    }

    [Fact]
    public void PlainValuesBecomeNodesWithTheirDigits()
    {
        DateOnly day = new(2024, 1, 31);
        DateTimeOffset moment = new(2024, 1, 31, 8, 0, 0, TimeSpan.Zero);
        ListNode values = ListNode.Create([1, 0.1f, 2.0, 1.50m, true, "s", day, moment]);

        DataDocument document = DataFile.Create(MapNode.Empty.With("a", values), TomlFormat.Default);

        Assert.Equal("a = [1, 0.1, 2.0, 1.50, true, \"s\", 2024-01-31, 2024-01-31T08:00:00Z]\n", document.ToText());
    }

    [Theory]
    [InlineData("1.5")]
    [InlineData("4294967296")]
    [InlineData("null")]
    [InlineData("[1]")]
    public void NothingIsRoundedToFitAnInteger(string json) => Assert.False(Data.Json(json).TryGetValue(out int _));

    [Theory]
    [InlineData("yaml", "r: {a: '1', b: 2}", """{"a":1,"b":2}""")]
    [InlineData("xml", "<r><a>1</a></r>", """{"a":1}""")]
    [InlineData("xml", "<r/>", "{}")]
    public void AMapOrAnElementFillsADictionary(string format, string text, string expected)
    {
        Dictionary<string, int> counts = Data.Parse(format, text).Get("r", Types.Default.Counts);

        Assert.Equal(expected, Node.FromValue(counts, Types.Default.Counts).ToString());
    }

    /// <summary>The serializer's path for the second key is no valid JSONPath, so the whole map is blamed.</summary>
    [Theory]
    [InlineData("a: many", "the string \"many\" at $.a does not fit")]
    [InlineData("it's: many", "a map at $['it's'] does not fit")]
    public void AValueThatDoesNotFitIsDescribed(string yaml, string expectedStart)
    {
        Node root = Data.Parse("yaml", yaml).Root;

        ConversionException error = Assert.Throws<ConversionException>(() => root.GetValue(Types.Default.Counts));
        Assert.StartsWith(expectedStart, error.Reason, StringComparison.Ordinal);
        Assert.EndsWith(": it is no System.Int32", error.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{Day: Friday, Date: 2024-01-31}")]
    [InlineData("{Day: 5, Date: '2024-01-31', Unknown: 1}")]
    public void EnumsAndDatesAreFilledAndOtherKeysIgnored(string yaml)
    {
        Meeting meeting = Data.Parse("yaml", yaml).Root.GetValue(Types.Default.Meeting);

        Assert.Equal(new Meeting(DayOfWeek.Friday, new DateOnly(2024, 1, 31)), meeting);
    }

    [Fact]
    public void AListDoesNotFillAnObject()
    {
        ConversionException error =
            Assert.Throws<ConversionException>(() => Data.Json("[1]").GetValue(Types.Default.Meeting));

        Assert.Equal($"a list at $ does not fit Meeting: it is no {typeof(Meeting)}", error.Reason);
    }

    [Fact]
    public void WhatJsonCannotHoldIsRefused()
    {
        Assert.Throws<ConversionException>(() => Node.FromValue(double.NaN, Types.Default.Double));
        Assert.Throws<ConversionException>(() => Node.FromJsonNode(JsonValue.Create(double.NaN)));
        Assert.Throws<ConversionException>(() => Node.FromDouble(double.NaN).ToJsonNode());
    }

    internal sealed record Settings(string Version, int Port, string[] Tags, bool Debug, int? Limit);

    internal sealed record Meeting(
        [property: JsonConverter(typeof(JsonStringEnumConverter<DayOfWeek>))] DayOfWeek Day, DateOnly Date);

    [JsonSerializable(typeof(Settings))]
    [JsonSerializable(typeof(Meeting))]
    [JsonSerializable(typeof(Dictionary<string, int>), TypeInfoPropertyName = "Counts")]
    [JsonSerializable(typeof(double))]
    internal sealed partial class Types : JsonSerializerContext;
}

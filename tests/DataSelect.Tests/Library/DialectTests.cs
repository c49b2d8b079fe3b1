using System.Text.Json.Serialization;

namespace DataSelect.Tests;

public sealed partial class DialectTests
{
    private const string Unit = "[Unit]\nAfter=a ; b\nWants=w\nAfter=c\n";

    private static readonly IniFormat Systemd = IniFormat.Default with { Dialect = IniDialect.Systemd };

    [Fact]
    public void AnOptionOnTheFormatPicksTheDialect()
    {
        DataDocument unit = DataFile.Parse(Unit, Systemd);

        Assert.Equal("a ; b", unit.Get<string>("Unit.After[0]"));
        Assert.Equal("c", unit.Get<string>("Unit.After"));
        Assert.Equal("""["a ; b","c"]""", unit.Get<Node>("Unit.After").Repeats!.ToString());
        Assert.Null(unit.Get<Node>("Unit.Wants").Repeats);
        Assert.Empty(unit.Warnings);
    }

    [Fact]
    public void RepeatsFillAListAndTheLastFillsAString()
    {
        DataDocument unit = DataFile.Parse(Unit, Systemd);

        Lists lists = unit.Get("Unit", UnitTypes.Default.Lists);

        Assert.Equal(["a ; b", "c"], lists.After);
        Assert.Equal(["w"], lists.Wants);
        Assert.Equal(new Last("c"), unit.Get("Unit", UnitTypes.Default.Last));
    }

    [Theory]
    [InlineData("php.ini", "[s]\nk = \"a|b\"\n")]
    [InlineData("a.service", "[s]\nk=a|b\n")]
    [InlineData(null, "[s]\nk = a|b\n")]
    public void TheNameOfTheOutputPicksTheDialect(string? fileName, string expected)
    {
        DataDocument data = Data.Parse("json", """{"s": {"k": "a|b"}}""");

        Assert.Equal(expected, data.ToText(IniFormat.Default, new WriteOptions { FileName = fileName }));
    }

    [Fact]
    public void ADocumentCanIgnoreTheCaseOfKeys()
    {
        DataDocument document = DataFile.Parse("Log: {Level: 1}\n", YamlFormat.Default, new() { IgnoreCase = true });

        document.Put("log.LEVEL", 2);
        document.Put("log.newKey", 3);

        Assert.Equal("Log: {Level: 2, newKey: 3}\n", document.ToText());
    }

    internal sealed record Lists(string[] After, string[] Wants);

    internal sealed record Last(string After);

    [JsonSerializable(typeof(Lists))]
    [JsonSerializable(typeof(Last))]
    internal sealed partial class UnitTypes : JsonSerializerContext;
}

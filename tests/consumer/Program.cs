using System.Text.Json.Serialization;
using Consumer;
using DataSelect;
using DataSelect.Formats;

DataDocument document = DataFile.Parse("server:\n  Host: a # kept\n  Port: 80\n", YamlFormat.Default);
Server server = document.Get("server", Types.Default.Server);
document.Put("$.server", server with { Port = server.Port + 1 }, Types.Default.Server);
document.Update(""".server.Host |= sub("a"; "b")""");
Console.Write(document.ToText());

string[] formatNames = ["json", "toml", "xml", "ini", "hcl"];
foreach (string name in formatNames)
{
    IDataFormat format = DataFile.Formats.Get(name);
    DataDocument converted = DataFile.Parse(document.ToText(format), format);
    Console.WriteLine(converted.Get<int>("server.Port"));
}

DataDocument table = DataFile.Parse("a,b\n1,2\n", CsvFormat.Default);
Console.WriteLine(table.Root.ToJsonNode()!.ToJsonString());

namespace Consumer
{
    internal sealed record Server(string Host, int Port);

    [JsonSerializable(typeof(Server))]
    internal sealed partial class Types : JsonSerializerContext;
}

using System.Text.Json.Serialization;
using Consumer;
using DataSelect;
using DataSelect.Formats;

DataDocument document = DataFile.Parse("server:\n  Host: a # kept\n  Port: 80\n", YamlFormat.Default);
Server server = document.Get("server", Types.Default.Server);
document.Put("$.server", server with { Port = server.Port + 1 }, Types.Default.Server);
document.Update(""".server.Host |= sub("a"; "b")""");
Console.Write(document.ToText());
foreach (string name in (string[])["json", "toml", "xml", "ini", "hcl"])
{
    Console.WriteLine(DataFile.Parse(document.ToText(DataFile.Formats.Get(name)), DataFile.Formats.Get(name)).Get<int>("server.Port"));
}

Console.WriteLine(DataFile.Parse("a,b\n1,2\n", CsvFormat.Default).Root.ToJsonNode()!.ToJsonString());

namespace Consumer
{
    internal sealed record Server(string Host, int Port);

    [JsonSerializable(typeof(Server))]
    internal sealed partial class Types : JsonSerializerContext;
}

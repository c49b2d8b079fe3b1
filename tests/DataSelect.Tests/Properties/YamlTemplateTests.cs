namespace DataSelect.Tests;

/// <summary>The judge of an edit in a template is what the template gives when it is run.</summary>
public sealed class YamlTemplateTests
{
    private static readonly Node[] Inputs =
    [
        Data.Json("""{"a": true, "b": true, "word": "w", "items": [1, 2]}"""),
        Data.Json("""{"a": true, "b": false, "word": "w", "items": []}"""),
        Data.Json("""{"a": false, "b": false, "word": "w", "items": [1]}"""),
    ];

    private static readonly string[] Pieces =
    [
        "{{", "}}", "{{ x }}", "{% else %}", "{#", "#}",
        "", " ", "\n", "\r\n", "\"", "'", "[", "]", "|", "- ", ": ", "\\", "!", "&", "é",
    ];

    [Fact]
    public void AnEditOfATemplateIsTheSameEditOfWhatItGives() => Data.ForSeeds(500, random =>
    {
        string text = new YamlTemplateSamples(random).Document();
        DataDocument template = Data.Parse("yaml", text);
        (string path, Node node) = random.Pick([.. Places("", template.Root)]);
        bool isOnlyEntry = template.Root is MapNode { Count: 1 } root && root.Values[0] == node;
        Action<DataDocument> edit = PickEdit(random, path, node, mayDelete: !isOnlyEntry, out string description);

        edit(template);

        string edited = template.ToText();
        foreach (Node input in Inputs)
        {
            DataDocument expected = Run(text, input);
            if (path.Length == 0 || expected.Select(path).Any())
            {
                edit(expected);
            }

            string wanted = Leaves(expected.Root);
            string found = Leaves(Run(edited, input).Root);
            Assert.True(wanted == found, $"{description} for {input}\n{text}\ngave\n{edited}\n{wanted}\n{found}");
        }
    });

    [Fact]
    public void ADamagedTemplateGivesItsOwnTextOrALocatedError() => Data.ForSeeds(1500, random =>
    {
        string text = new YamlTemplateSamples(random).Document();
        foreach (string piece in random.PickMany(random.Next(1, 4), Pieces))
        {
            int start = random.Next(text.Length);
            text = text[..start] + piece + text[Math.Min(text.Length, start + random.Next(4))..];
        }

        try
        {
            // What stands in for an action while it is read consists of control characters.
            string data = Data.Compact(Data.Parse("yaml", text).Root);
            Assert.False(data.Contains("\\u000", StringComparison.Ordinal), $"{text}\ngave {data}");
        }
        catch (DataFormatException error)
        {
            Assert.True(error.Location.Line > 0, $"{text}\ngave {error.Message}");
        }
    });

    // Only keys lead to them, since the conditions decide which index an item has.
    private static IEnumerable<(string Path, Node Node)> Places(string path, Node node)
    {
        yield return (path, node);
        foreach ((string key, Node value) in node as MapNode ?? MapNode.Empty)
        {
            foreach ((string Path, Node Node) place in Places($"{path}.{key}", value))
            {
                yield return place;
            }
        }
    }

    private static Action<DataDocument> PickEdit(
        Random random, string path, Node node, bool mayDelete, out string description)
    {
        bool adds = path.Length == 0 || (node is not ScalarNode && random.OneIn(2));
        if (!adds && mayDelete && random.OneIn(2))
        {
            description = $"delete {path}";
            return document => document.Delete(path);
        }

        string target = path;
        Node value = Data.Json(random.Pick("7", "\"x\\ny\\n\""));
        if (adds)
        {
            target += node is MapNode ? ".added" : "[]";
            value = random.Pick(value, Data.Json("""{"k": [1]}"""));
        }

        description = $"put {target} {value}";
        return document => document.Put(target, value);
    }

    private static DataDocument Run(string template, Node input) =>
        DataFile.Parse(Template.Parse(template).Render(input), YamlFormat.Plain);

    // An emptied map may be left to the template's lines, and then gives null where those give nothing.
    private static string Leaves(Node root)
    {
        IEnumerable<string> leaves = Places("", root)
            .Where(place => place.Node.Kind is not (NodeKind.Map or NodeKind.Null))
            .Select(place => $"{place.Path}={Data.Compact(place.Node)}");
        return string.Join(' ', leaves.Order(StringComparer.Ordinal));
    }
}

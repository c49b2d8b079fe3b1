namespace DataSelect.Tests;

public sealed class NodePathTests
{
    [Theory]
    [InlineData("[]", ".", "$", "")]
    [InlineData("[0, 1]", ".[0][1]", "$[0][1]", "/0/1")]
    [InlineData("""["a", 0, "b.c"]""", ".a[0].\"b.c\"", "$['a'][0]['b.c']", "/a/0/b.c")]
    [InlineData("""["", "*", "-"]""", ".\"\".\"*\".\"-\"", "$['']['*']['-']", "//*/-")]
    [InlineData("""["~/"]""", ".~/", "$['~/']", "/~0~1")]
    [InlineData("""["'\"\\\n"]""", ".\"'\\\"\\\\\\n\"", """$['\'"\\\n']""", "/'\"\\\n")]
    public void APathIsWrittenInEachNotation(string steps, string selector, string jsonPath, string jsonPointer)
    {
        NodePath path = PathOf(steps);

        Assert.Equal(selector, path.ToString());
        Assert.Equal(jsonPath, path.ToJsonPath());
        Assert.Equal(jsonPointer, path.ToPointer());
    }

    [Theory]
    [InlineData("json", """{"a": [5]}""", """["a", 0]""", "5")]
    [InlineData("json", """{"a": [5]}""", """["a", 1]""", null)]
    [InlineData("json", """{"a": [5]}""", """["a", "b"]""", null)]
    [InlineData("json", """{"a": 5}""", """["a", 0]""", null)]
    [InlineData("xml", "<a>5</a>", """["a", 0]""", "5")]
    [InlineData("xml", "<a>5</a>", """["a", 1]""", null)]
    public void APathFindsItsNode(string format, string text, string steps, string? expected)
    {
        Node root = Data.Parse(format, text).Root;

        Assert.Equal(expected, PathOf(steps).Find(root)?.ToString());
    }

    private static NodePath PathOf(string steps)
    {
        NodePath path = NodePath.Root;
        foreach (Node step in (ListNode)Data.Json(steps))
        {
            if (step.Kind == NodeKind.Number)
            {
                path = path.Append(step.GetValue<int>());
            }
            else
            {
                path = path.Append(step.GetValue<string>());
            }
        }

        return path;
    }
}

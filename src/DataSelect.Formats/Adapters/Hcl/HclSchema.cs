namespace DataSelect.Formats;

/// <summary>Tells which new entries are blocks. Data cannot show that, but the rest of the file can.</summary>
/// <param name="fileName">The name of the file that is edited.</param>
/// <param name="root">What was read from it, or null when the data is no form of an HCL file.</param>
internal sealed class HclSchema(string? fileName, MapNode? root)
{
    private const string DynamicType = "dynamic";

    private readonly bool _isTerraform = Path.GetExtension(fileName)?.ToUpperInvariant() is ".TF" or ".TOFU";
    private readonly Dictionary<(HclBodyKind Parent, string Type), int> _labelCounts = [];
    private readonly Dictionary<SourceSpan, MapNode> _bodies = [];

    /// <summary>The schema of the file that a root was read from, edited or not.</summary>
    public static HclSchema Of(Node edited)
    {
        SourceText? source = edited.Hcl == HclForm.Root ? edited.Span.Source : null;
        return new HclSchema(source?.Name, source?.Layout as MapNode);
    }

    /// <summary>How many labels an entry has if it should be blocks; null when nothing says so.</summary>
    public int? LabelCount(MapNode body, HclBodyKind kind, string name)
    {
        if (root is null || body[name] is ScalarNode || body is { IsHclBody: true, IsAsRead: true })
        {
            return null;
        }

        if (AsWritten(body, name) is { } written)
        {
            return HclBlock.WrittenLabelCount(written);
        }

        if (_labelCounts.TryGetValue((kind, name), out int count))
        {
            return count;
        }

        return _isTerraform ? TerraformBlocks.LabelCount(kind.Type, name) : null;
    }

    /// <summary>What the text of a body has under a name, or null.</summary>
    public Node? AsWritten(MapNode body, string name)
    {
        if (_bodies.Count == 0 && root is not null)
        {
            Learn(root, HclBodyKind.Root);
        }

        if (_bodies.TryGetValue(body.Span, out MapNode? written))
        {
            return written.GetValueOrDefault(name);
        }

        // A body from another file keeps the forms that it had there.
        bool isStatement = body.IsHclBody && body[name].Span.Source == body.Span.Source;
        return isStatement ? body[name] : null;
    }

    private void Learn(MapNode body, HclBodyKind kind)
    {
        Limits.EnsureStack();
        _bodies[body.Span] = body;
        foreach ((string type, Node value) in body)
        {
            foreach (HclBlock block in HclBlock.Split(value) ?? [])
            {
                _labelCounts.TryAdd((kind, type), block.Labels.Length);
                if (type == DynamicType && block.Labels is [string generatedType])
                {
                    _labelCounts.TryAdd((kind, generatedType), 0);
                }

                Learn(block.Body, HclBodyKind.Of(type, block.Labels));
            }
        }
    }
}

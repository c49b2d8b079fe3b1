namespace DataSelect.Formats;

/// <summary>One block, which the graph holds below its labels.</summary>
internal sealed record HclBlock(string[] Labels, MapNode Body)
{
    /// <summary>The blocks that a value stands for, or null when it must be an attribute.</summary>
    /// <param name="value">What stands under the blocks' type.</param>
    /// <param name="labelCount">How many labels a block has that was not read as one; null to judge by the others.</param>
    public static List<HclBlock>? Split(Node value, int? labelCount = null)
    {
        List<HclBlock> blocks = [];
        labelCount = LabelCount(value) ?? labelCount;
        return labelCount is not null && Collect(value, []) ? blocks : null;

        bool Collect(Node node, string[] labels)
        {
            Limits.EnsureStack();
            if (node is MapNode body && (node.Hcl == HclForm.Body || (node.Hcl != HclForm.Labels && labels.Length >= labelCount)))
            {
                blocks.Add(new HclBlock(labels, body));
                return true;
            }

            return node switch
            {
                MapNode { Count: > 0 } map => map.All(entry => Collect(entry.Value, [.. labels, entry.Key])),
                ListNode { Count: > 1 } list => (node.Hcl == HclForm.Repeats || labels.Length == labelCount) && list.All(item => item is MapNode && Collect(item, labels)),
                _ => false,
            };
        }
    }

    /// <summary>The labels of the first block that was read as one, or null when there is none.</summary>
    public static int? LabelCount(Node node)
    {
        Limits.EnsureStack();
        return node.Hcl == HclForm.Body ? 0
            : node.IsHclBlocks ? node.Children.ToArray().Select(LabelCount).FirstOrDefault(count => count is not null) + (node is MapNode ? 1 : 0)
            : null;
    }

    /// <summary>The same for the blocks of Terraform's own language. The parent is empty at the top of a file.</summary>
    public static int? TerraformLabelCount(string parentType, string type) => (parentType, type) switch
    {
        ("", "terraform" or "locals" or "moved" or "import" or "removed") or ("terraform", "required_providers" or "cloud") or ("variable", "validation") => 0,
        ("resource" or "data", "lifecycle" or "connection") or ("dynamic", "content") => 0,
        ("", "variable" or "output" or "module" or "provider" or "check") or ("terraform", "backend") or ("resource" or "data", "provisioner" or "dynamic") => 1,
        ("", "resource" or "data" or "ephemeral") => 2,
        _ => null,
    };
}

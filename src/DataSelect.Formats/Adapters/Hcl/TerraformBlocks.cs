namespace DataSelect.Formats;

/// <summary>The blocks of Terraform's own language, which it would refuse as attributes.</summary>
internal static class TerraformBlocks
{
    /// <summary>How many labels a block has, or null for a name that is no such block.</summary>
    /// <param name="parentType">The type of the block around it; empty at the top of a file.</param>
    /// <param name="type">Its own type.</param>
    public static int? LabelCount(string parentType, string type) => parentType switch
    {
        "" => AtTop(type),
        "terraform" => InTerraform(type),
        "resource" or "data" => InResource(type),
        "variable" when type == "validation" => 0,
        "dynamic" when type == "content" => 0,
        _ => null,
    };

    /// <summary>Whether a block's last label says what it is, as in <c>provider "aws"</c>, and is no name.</summary>
    public static bool HasLabelForKind(string type) => type is "provider" or "provisioner" or "backend" or "dynamic";

    /// <summary>Whether a second block of this type, which has no labels, could only clash with the first.</summary>
    public static bool IsOneOfItsKind(string type) => type
        is "terraform" or "locals" or "required_providers" or "cloud" or "lifecycle" or "connection" or "content"
        or "timeouts";

    private static int? AtTop(string type) => type switch
    {
        "terraform" or "locals" or "moved" or "import" or "removed" => 0,
        "variable" or "output" or "module" or "provider" or "check" => 1,
        "resource" or "data" or "ephemeral" => 2,
        _ => null,
    };

    private static int? InTerraform(string type) => type switch
    {
        "required_providers" or "cloud" => 0,
        "backend" => 1,
        _ => null,
    };

    private static int? InResource(string type) => type switch
    {
        "lifecycle" or "connection" => 0,
        "provisioner" or "dynamic" => 1,
        _ => null,
    };
}

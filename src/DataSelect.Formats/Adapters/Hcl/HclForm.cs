namespace DataSelect.Formats;

/// <summary>What <see cref="SourceSpan.Style"/> says of an HCL node.</summary>
internal enum HclForm : byte
{
    /// <summary>A literal, a list or an object; also whatever was not read from HCL.</summary>
    Value,

    /// <summary>A string or heredoc with interpolations or directives.</summary>
    Template,

    /// <summary>Any other expression.</summary>
    Expression,

    /// <summary>The body of the file.</summary>
    Root,

    /// <summary>The body of a block, from brace to brace. Its entry starts at the block's type.</summary>
    Body,

    /// <summary>Blocks by their next label. The map is not written anywhere as such.</summary>
    Labels,

    /// <summary>Blocks that have the same type and labels.</summary>
    Repeats,
}

internal static class HclForms
{
    extension(Node node)
    {
        public HclForm Hcl => node.Span.Source?.Format is HclFormat ? (HclForm)node.Span.Style : HclForm.Value;

        public bool IsHclBlocks => node.Hcl >= HclForm.Body;
    }
}

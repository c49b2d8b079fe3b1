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

/// <summary>Tells the form of any node, wherever it was read from.</summary>
internal static class HclForms
{
    extension(Node node)
    {
        public bool IsFromHcl => node.Span.Source?.Format is HclFormat;

        public HclForm Hcl
        {
            get
            {
                if (!node.IsFromHcl)
                {
                    return HclForm.Value;
                }

                // A list that an edit made of one block has the span of that block.
                HclForm form = (HclForm)node.Span.Style;
                return form == HclForm.Body && node is ListNode ? HclForm.Repeats : form;
            }
        }

        /// <summary>Whether the node was read as the statements of a file or a block.</summary>
        public bool IsHclBody => node.Hcl is HclForm.Root or HclForm.Body;

        /// <summary>Whether the node stands for one block or more, and not for the value of an attribute.</summary>
        public bool IsHclBlocks => node.Hcl is HclForm.Body or HclForm.Labels or HclForm.Repeats;
    }
}

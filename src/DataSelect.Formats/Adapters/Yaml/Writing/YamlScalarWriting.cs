namespace DataSelect.Formats;

/// <summary>Writes the scalar of an entry, as a block where its text and its place allow.</summary>
internal static class YamlScalarWriting
{
    extension(YamlWriter writer)
    {
        public void WriteScalarValue(ScalarNode scalar, int indent, bool afterDash)
        {
            if (scalar.Tag is null && writer.Look is null)
            {
                ReadOnlySpan<byte> utf8 = scalar.Utf8;
                if (YamlScalarText.IsSurelyPlain(scalar.Kind, utf8))
                {
                    writer.Output.Write(' ');
                    writer.Output.Write(utf8);
                    return;
                }
            }

            if (YamlAsWritten.IsLeftOut(scalar))
            {
                writer.WriteTagOfBlock(scalar);
                return;
            }

            if (writer.TextForBlock(scalar) is { } text)
            {
                writer.WriteTagOfBlock(scalar);
                int innerIndent = indent + writer.StepInto(scalar, afterDash);
                string block = YamlBlockText.Spell(text, prefersFolded: false, indent, innerIndent, writer.NewLine);
                writer.Output.Write(" " + block);
                return;
            }

            writer.Output.Write(' ');
            writer.WriteInline(scalar, inFlow: false);
        }

        /// <summary>Whether the text can be a block scalar at the place that this writer writes for.</summary>
        public bool FitsBlock(string text)
        {
            if (!writer.AllowsBlocks || writer.IsCompact)
            {
                return false;
            }

            bool endsInBlankLine = text.EndsWith("\n\n", StringComparison.Ordinal);
            return (writer.AllowsKeep || !endsInBlankLine) && YamlBlockText.CanHold(text);
        }

        // The text of a string that should be a block scalar, or else null.
        public string? TextForBlock(ScalarNode scalar)
        {
            if (scalar.Kind != NodeKind.String || !scalar.Utf8.Contains((byte)'\n'))
            {
                return null;
            }

            string text = scalar.Text;
            return writer.FitsBlock(text) ? text : null;
        }

        // Text that starts with whitespace may need its indentation stated, and a root has no key to count that from.
        public string? TextForRootBlock(Node root)
        {
            if (root is not ScalarNode { Kind: NodeKind.String, Tag: null } scalar)
            {
                return null;
            }

            string text = scalar.Text;
            if (text is [' ' or '\t' or '\n', ..] || !text.Contains('\n', StringComparison.Ordinal))
            {
                return null;
            }

            return writer.FitsBlock(text) ? text : null;
        }
    }
}

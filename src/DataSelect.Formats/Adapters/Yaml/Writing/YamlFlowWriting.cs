namespace DataSelect.Formats;

/// <summary>Writes values on one line, and entries between brackets.</summary>
internal static class YamlFlowWriting
{
    extension(YamlWriter writer)
    {
        /// <summary>Writes a value on one line, with collections in flow style.</summary>
        public void WriteInline(Node value, bool inFlow)
        {
            if (value.Tag is { } tag)
            {
                writer.Output.Write(YamlScalarText.Tag(tag) + " ");
            }

            if (value is ScalarNode scalar)
            {
                writer.Output.Write(writer.QuoteLikeNeighbours(scalar) ?? writer.Speller.Scalar(scalar, inFlow));
                return;
            }

            Limits.EnsureStack();
            MapNode? map = value as MapNode;
            string padding = value.Children.IsEmpty ? "" : writer.Look?.Padding(value.Kind) ?? "";
            writer.Output.Write(map is null ? '[' : '{');
            writer.Output.Write(padding);
            for (int i = 0; i < value.Children.Length; i++)
            {
                if (i > 0)
                {
                    writer.Output.Write(", "u8);
                }

                writer.WriteFlowEntry(map?.Keys[i], value.Children[i], value);
            }

            writer.Output.Write(padding);
            writer.Output.Write(map is null ? ']' : '}');
        }

        /// <summary>Writes <c>key: value</c>, or only the value for a null key, as an entry in brackets.</summary>
        /// <remarks>An entry that starts a line has that column, and may bring several lines.</remarks>
        public void WriteFlowEntry(string? key, Node value, Node container, int indent = YamlTarget.OneLine)
        {
            if (key is not null)
            {
                string spelled = writer.SpellKey(key, value, container, inFlow: true);
                string questionMark = spelled.Length > YamlWriter.LongestSimpleKey ? "? " : "";
                writer.Output.Write($"{questionMark}{spelled}: ");
            }

            if (writer.Transplant(value, new YamlTarget(YamlStyle.InFlow, indent)) is { } own)
            {
                writer.Output.Write(own.TrimStart(' '));
                return;
            }

            if (writer.Transplanter?.SpellAnchor(value) is { } anchor)
            {
                writer.Output.Write(anchor + " ");
            }

            writer.Under(key).WriteInline(value, inFlow: true);
        }

        private string? QuoteLikeNeighbours(ScalarNode scalar) =>
            writer.Look is null ? null : writer.Speller.ScalarLike(writer.Look, scalar);
    }
}

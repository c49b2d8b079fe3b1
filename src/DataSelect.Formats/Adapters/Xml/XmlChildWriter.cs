namespace DataSelect.Formats;

/// <summary>Writes an element's children and text, in the order of its source where that is known.</summary>
internal readonly struct XmlChildWriter(XmlNodeWriter writer, MapNode element)
{
    /// <summary>Writes the text and each repetition of each child, and starts the line of the end tag.</summary>
    /// <param name="text">The element's text, spelled as one piece.</param>
    /// <param name="indent">The indentation of the element, or null for one line.</param>
    public void Write(string text, string? indent)
    {
        bool hasText = text.Length > 0;
        bool interleaves = XmlChildOrder.Interleaves(element);
        bool hasOwnOrder = interleaves || (hasText && XmlMixedContent.HasTextAfterChild(element));
        if (hasOwnOrder && !writer.Context.Options.SortKeys && TryWriteInOrder(hasText, indent))
        {
            return;
        }

        if (hasOwnOrder)
        {
            writer.Context.Warn(
                element,
                "written afresh, elements of the same name stand together and after any text, so their order changes");
        }

        writer.Output.Write(text);
        WriteChildren(XmlChildOrder.Grouped(element), hasText, indent);
    }

    private bool TryWriteInOrder(bool hasText, string? indent)
    {
        if (hasText)
        {
            return TryWriteMixed();
        }

        if (!XmlChildOrder.FollowsText(element))
        {
            return false;
        }

        WriteChildren(XmlChildOrder.Grouped(element).OrderBy(child => child.Value.Span.EntryStart), hasText, indent);
        return true;
    }

    private bool TryWriteMixed()
    {
        if (XmlMixedContent.Arrange(element, element[XmlText.TextKey], writer) is not { } content)
        {
            return false;
        }

        for (int i = 0; i < content.Children.Length; i++)
        {
            writer.Output.Write(content.Runs[i]);
            if (content.Children[i] is (string name, Node child))
            {
                WriteChild(name, child, indent: null);
            }
        }

        writer.Output.Write(content.Runs[^1]);
        return true;
    }

    private void WriteChildren(IEnumerable<(string Name, Node Value)> children, bool hasText, string? indent)
    {
        // Beside text, layout would become part of the value.
        if (hasText || writer.KeepsSpace || (writer.Look.IsOneLine && (writer.Look.IsNamesake || IsShallow())))
        {
            indent = null;
        }

        bool copiesGaps = writer.KeepsSpace && !hasText && XmlText.KeepsSpace(element);
        string? childIndent = indent is null ? null : indent + writer.Step;
        foreach ((string name, Node child) in children)
        {
            writer.StartLine(childIndent);
            if (copiesGaps)
            {
                writer.Output.Write(MultilineText.Spell(XmlGaps.Before(child, element), writer.NewLine));
            }

            WriteChild(name, child, childIndent);
        }

        writer.StartLine(indent);
        if (copiesGaps)
        {
            writer.Output.Write(MultilineText.Spell(XmlGaps.BeforeEndTag(element), writer.NewLine));
        }
    }

    private bool IsShallow() =>
        !XmlChildOrder.Grouped(element).Any(child => child.Value is MapNode map && XmlShape.HasChildren(map));

    private void WriteChild(string name, Node child, string? indent)
    {
        XmlNodeWriter inner = writer.Look.Model is null ? writer : writer with { Look = writer.Look.Inside(name) };
        inner.WriteElement(name, child, indent);
    }
}

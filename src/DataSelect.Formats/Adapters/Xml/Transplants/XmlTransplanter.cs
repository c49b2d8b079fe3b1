namespace DataSelect.Formats;

/// <summary>Spells elements, text and attribute values from the text that they have in XML already.</summary>
/// <remarks>Each method returns null for what has to be written afresh.</remarks>
internal sealed class XmlTransplanter(EditContext context, XmlEditState state)
{
    /// <summary>An element under the name that it is to have. The writer tells the style of its new place.</summary>
    public string? Element(string name, Node value, string? indent, XmlNodeWriter writer)
    {
        if (!XmlText.IsElement(value))
        {
            return null;
        }

        return context.Transplant(value, donor =>
        {
            string? text = Take(donor, name, value);
            return text is null ? null : Fit(text, donor, name, value, indent, writer);
        });
    }

    /// <summary>The content of an element that has no children.</summary>
    public string? Text(Node value, XmlNodeWriter writer)
    {
        if (!XmlText.IsFromXml(value) || XmlText.FormOf(value) == XmlForm.Attribute)
        {
            return null;
        }

        return context.Transplant(value, donor =>
        {
            (SourceText source, SourceSpan span) = (donor.Context.Source, donor.Written.Span);
            if (donor.Change is not null || XmlText.NextTag(source, span.Start) < span.End)
            {
                return null;
            }

            // xml:space decides only about whitespace that stands apart, beside CDATA or a comment or by itself.
            bool mayHaveLayout = source.Utf8[span.Start..span.End].Contains((byte)'<') || IsBlank(value);
            bool dependsOnSpace = mayHaveLayout && source.SpansLines(span.Start, span.End);
            if (dependsOnSpace && KeepsSpace(value, writer) != writer.IsUnderPreserve)
            {
                return null;
            }

            return Resolve(XmlText.WithLineEnds(source.Slice(span.Start, span.End), writer.NewLine), donor);
        });
    }

    /// <summary>The value of an attribute, with its quotes.</summary>
    public string? AttributeValue(Node value, string newLine)
    {
        if (!XmlText.IsFromXml(value) || XmlText.FormOf(value) != XmlForm.Attribute)
        {
            return null;
        }

        return context.Transplant(value, donor =>
        {
            SourceSpan span = donor.Written.Span;
            string text = XmlText.WithLineEnds(donor.Context.Source.Slice(span.Start, span.End), newLine);
            return donor.Change is null && !DependsOnDtd(donor) ? Resolve(text, donor) : null;
        });
    }

    private static bool IsBlank(Node text) => XmlContent.IsWhitespace(text.PlainText);

    private static bool KeepsSpace(Node text, XmlNodeWriter writer)
    {
        bool isElement = XmlText.IsElement(text);
        return XmlText.KeepsSpace(isElement ? text : writer.Ancestry.Around(text).Peek());
    }

    private bool IsOwn(Donor donor) => donor.Context.Root == context.Root;

    // An attribute list supplies defaults, and has the blanks of some values dropped.
    private bool DependsOnDtd(Donor donor) => !IsOwn(donor) && XmlLayout.Of(donor.Written).HasAttributeLists;

    private string? Take(Donor donor, string name, Node value)
    {
        Node written = donor.Written;
        string oldName = XmlText.NameOf(written);
        bool leavesItsDtd = DependsOnDtd(donor) || (oldName != name && XmlLayout.Of(written).HasAttributeLists);
        if (leavesItsDtd && written.FirstBelow(node => node.Hints.HasFlag(NodeHints.Inherited)) is not null)
        {
            return null;
        }

        if (XmlLayout.Of(written).Entities.HoldMarkup)
        {
            return null;
        }

        // The order of new children depends on the element's name, which the donor's own change does not tell.
        Change? change = donor.Change is null ? null : Change.Between(written, value, NodePath.Root.Append(name));
        EntryChange entry = new(name, written, value, change, oldName == name ? null : oldName);
        XmlSplicer splicer = state.SplicerOf(donor.Context);
        int end = XmlText.ElementEnd(written);
        return Resolve(donor.Context.Capture(written.Span.EntryStart, end, () => splicer.EditElement(entry)), donor);
    }

    private string? Fit(string text, Donor donor, string name, Node value, string? indent, XmlNodeWriter writer)
    {
        Node written = donor.Written;
        string oldIndent = donor.Context.Source.IndentAt(written.Span.EntryStart);
        string? oldStep = state.SplicerOf(donor.Context).Style.WrittenStep;
        XmlFitter fitter = new(new SourceText(oldIndent + text), writer.NewLine)
        {
            Step = IsOwn(donor) ? null : writer.Step,
            OldStep = oldStep,

            // A text that is all on one line has no layout to bring.
            Spreads = !IsOwn(donor) && oldStep is null && !writer.Look.IsOneLine,
            NameGrowth = name.Length - XmlText.NameOf(written).Length,
        };

        bool keptSpace = XmlText.KeepsSpace(written);
        bool keepsSpace = XmlShape.SpaceModeOf(value) ?? writer.IsUnderPreserve;
        string fitted = fitter.Fit(indent, keptSpace && keepsSpace);
        return keptSpace != keepsSpace && fitter.DependsOnSpace ? null : fitted;
    }

    private string? Resolve(string text, Donor donor)
    {
        XmlEntities entities = XmlLayout.Of(donor.Written).Entities;
        return entities.HoldMarkup ? null : entities.Resolve(text, ((XmlLayout)context.Layout!).Entities);
    }
}

namespace DataSelect.Formats;

/// <summary>Applies tags to the values that are read, and refuses a value that its tag does not fit.</summary>
internal static class YamlTags
{
    /// <summary>The kind of the scalar at <paramref name="offset"/>, which may have no tag.</summary>
    public static NodeKind KindOfScalar(ReadContext context, string value, bool isPlain, string? tag, int offset)
    {
        if (tag is not null && YamlSchema.KindOfTag(tag) is NodeKind promised)
        {
            if (!YamlSchema.CanBeRead(value, promised, tag))
            {
                throw DoesNotFit(context, offset, tag);
            }

            return promised;
        }

        if (!isPlain || tag == YamlSchema.NonSpecificTag)
        {
            return NodeKind.String;
        }

        return YamlSchema.KindOf(value);
    }

    /// <summary>The value with its tag.</summary>
    /// <remarks>A tag of the core schema must agree with the value. It then says nothing more, so it goes.</remarks>
    public static Node Apply(ReadContext context, Node value, in YamlProperties properties)
    {
        if (properties.Tag is null or YamlSchema.NonSpecificTag)
        {
            return value;
        }

        NodeKind? promised = YamlSchema.KindOfTag(properties.Tag);
        if (promised == value.Kind)
        {
            return value;
        }

        if (promised is not null && !IsTemplateText(context, value))
        {
            throw DoesNotFit(context, properties.TagStart, properties.Tag);
        }

        Node tagged = value.Annotate(value.Span, value.Hints, properties.Tag);
        context.MoveHidden(value, tagged);
        return tagged;
    }

    // As in "!!int {{ .port }}", which keeps its tag.
    private static bool IsTemplateText(ReadContext context, Node value)
    {
        YamlTemplate? template = ((YamlLayout)context.Layout!).Template;
        return value is ScalarNode && template is not null && template.HasActionIn(value.Span);
    }

    private static DataFormatException DoesNotFit(ReadContext context, int offset, string tag) =>
        context.Error(offset, $"this value is not a {tag}");
}

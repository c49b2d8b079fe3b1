namespace DataSelect.Formats;

/// <summary>The way in which a text is read.</summary>
internal readonly record struct YamlReading
{
    /// <summary>Whether only the limits are checked, so that merges need not be made.</summary>
    public bool OnlyMeasures { get; init; }

    /// <summary>Set when the text is read as a template.</summary>
    public YamlTemplate? Template { get; init; }

    /// <summary>Set when it is read as plain YAML, but may turn out to be a template.</summary>
    public YamlTemplateSigns? Signs { get; init; }
}

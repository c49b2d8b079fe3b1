namespace DataSelect.Formats;

/// <summary>The errors that several parts of the YAML reader report.</summary>
internal static class YamlErrors
{
    public static DataFormatException Invalid(ReadContext context, int offset) =>
        context.Error(offset, "this is not valid YAML here");

    public static DataFormatException TabIndents(ReadContext context, int offset) =>
        context.Error(offset, "a tab cannot indent YAML; use spaces");
}

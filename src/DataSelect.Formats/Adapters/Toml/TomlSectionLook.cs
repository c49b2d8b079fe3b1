namespace DataSelect.Formats;

/// <summary>How a new section is to look.</summary>
/// <param name="HeaderIndent">The indentation of its header.</param>
/// <param name="Step">How much further its lines are indented; null when the file has no section that shows it.</param>
/// <param name="NestsHeaders">Whether the headers of its subtables are indented like its lines.</param>
/// <param name="Style">How its values look.</param>
internal sealed record TomlSectionLook(string HeaderIndent, string? Step, bool NestsHeaders, TomlStyle Style)
{
    public string LineIndent => HeaderIndent + Step;

    public TomlSectionLook OfSubtable => NestsHeaders ? this with { HeaderIndent = LineIndent } : this;
}

namespace DataSelect.Formats;

/// <summary>The units of a string in quotes. Interpolations and their guards count as plain characters.</summary>
internal sealed class HclStringSyntax : StringSyntax
{
    /// <summary>Spells a string that replaces another, with the escapes of the parts that stay.</summary>
    public static string Respell(Node? old, Node value, string fresh)
    {
        if (KeptSpelling.Of(old, value, fresh, new HclStringSyntax()) is not { } kept)
        {
            return fresh;
        }

        // An escape means something else inside an interpolation, and only the reader knows where those are.
        return ReadBack(kept) is { } read && read == ReadBack(fresh) ? kept : fresh;
    }

    public override StringUnit? Read(ReadOnlySpan<char> text) =>
        text[0] == '\\' ? ReadEscape(text, "nrt\"\\", "\n\r\t\"\\") : StringUnit.Character(text);

    // The value lacks the guards of plain text, and has the escapes inside interpolations, so Respell is the judge.
    public override bool AddsUp(string meaning, string value) => true;

    private static (string Text, HclForm Form)? ReadBack(string spelled)
    {
        Node? root = SampleReading.Reads(HclFormat.Default, new SourceText($"a = {spelled}\n"));
        return root is MapNode { Values: [ScalarNode value] } ? (value.Text, value.Hcl) : null;
    }
}

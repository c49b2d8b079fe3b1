namespace DataSelect.Formats;

/// <summary>The units of a JSON string.</summary>
internal sealed class JsonStringSyntax : StringSyntax
{
    public override StringUnit? Read(ReadOnlySpan<char> text) =>
        text[0] == '\\' ? ReadEscape(text, "bfnrt\"\\/", "\b\f\n\r\t\"\\/") : StringUnit.Character(text);
}

namespace DataSelect.Formats;

/// <summary>Values that are the rest of their line, whatever it holds.</summary>
internal sealed class VerbatimValues : IniValues
{
    public override ScalarNode Read(ReadContext context, int entryStart, int afterSeparator)
    {
        SourceText source = context.Source;
        int lineEnd = source.LineEnd(afterSeparator);
        string text = Trimmed(source, afterSeparator, lineEnd);
        return Value(context, text, entryStart, afterSeparator, source.SkipSpacesBack(lineEnd));
    }

    public override string Spell(NewIniValue value)
    {
        value.RequireTrimmedLine();
        return value.Text;
    }
}

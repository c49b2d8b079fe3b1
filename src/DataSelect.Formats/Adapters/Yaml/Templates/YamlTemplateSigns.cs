namespace DataSelect.Formats;

/// <summary>Stops a plain reading at an action that is valid YAML by accident, and would be misread.</summary>
internal sealed class YamlTemplateSigns(ReadContext context)
{
    private readonly SourceText _source = context.Source;
    private readonly YamlActionScanner _scanner = new(context.Source);

    /// <summary>Whether braces open a line or a value anywhere, as they do in nearly every template.</summary>
    public static bool LooksLikeTemplate(SourceText source)
    {
        for (int after = source.After(0, "{"u8); after < source.Length; after = source.After(after, "{"u8))
        {
            int brace = after - 1;
            if (!YamlActionScanner.IsOpener(source, brace))
            {
                continue;
            }

            if (source.StartsLine(brace) || source[source.SkipSpacesBack(brace) - 1] is ':' or '-')
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>To YAML, <c>{{ .x }}</c> is a map whose key is a map.</summary>
    public void CheckFlowMap(int start)
    {
        if (_scanner.TryScan(start, out _))
        {
            throw Misread(start);
        }
    }

    /// <summary>A plain scalar can end at a colon or a comment inside an action, or run on into the next.</summary>
    public void CheckPlain(in SourceSpan scalar)
    {
        int at = scalar.Start;
        while (at < scalar.End && _source.Utf8[at..scalar.End].Contains((byte)'{'))
        {
            int start = _source.After(at, "{"u8) - 1;

            // GitHub fills in its ${{ x }} after the YAML has been read.
            if (_source[start - 1] == '$')
            {
                at = start + YamlActionScanner.MarkLength;
            }
            else if (_scanner.TryScan(start, out at) && (IsCut(scalar, at) || IsControlLine(start)))
            {
                throw Misread(start);
            }
        }
    }

    private bool IsCut(in SourceSpan scalar, int actionEnd) =>
        actionEnd > scalar.End && !_source.SpansLines(scalar.End, actionEnd);

    private bool IsControlLine(int start) => _source.Has(start, "{{-") && _source.StartsLine(start);

    private DataFormatException Misread(int offset) => context.Error(offset, "this is an action of a template");
}

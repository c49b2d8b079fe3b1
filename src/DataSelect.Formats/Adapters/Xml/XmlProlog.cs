using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>What stands around the root element and matters to a reader: the DOCTYPE and instructions.</summary>
internal static partial class XmlProlog
{
    private const string DoctypeOpen = "<!DOCTYPE";
    private const string InstructionOpen = "<?";
    private const string DeclarationOpen = "<?xml";

    /// <summary>Whether there is only a declaration, comments and whitespace, which the parser refuses.</summary>
    public static bool IsAllOf(SourceText source)
    {
        int afterDeclaration = 0;
        if (source.Has(0, DeclarationOpen))
        {
            afterDeclaration = XmlText.SkipMarkup(source, 0);
        }

        if (XmlFormat.CommentStyle.SkipTrivia(source, afterDeclaration) != source.Length)
        {
            return false;
        }

        // Markup that is never closed runs to the end too, and that is for the parser to report.
        ReadOnlySpan<byte> text = source.Utf8[..source.SkipWhitespaceBack(source.Length)];
        return text.IsEmpty || text.EndsWith("?>"u8) || text.EndsWith("-->"u8);
    }

    /// <summary>Where the DOCTYPE starts, or null when there is none.</summary>
    public static int? FindDoctype(SourceText source)
    {
        foreach (int markup in XmlText.MarkupIn(source, 0, XmlText.NextTag(source, 0)))
        {
            if (source.Has(markup, DoctypeOpen))
            {
                return markup;
            }
        }

        return null;
    }

    public static string? Doctype(SourceText source)
    {
        if (FindDoctype(source) is not int start)
        {
            return null;
        }

        return MultilineText.Read(source, start, DoctypeEnd(source, start));
    }

    /// <summary>The DOCTYPE and the instructions above the root element, in their order.</summary>
    /// <remarks>
    /// UTF-8 needs no XML declaration. But some programs know XML by a start of either that or their root element, as
    /// the readers of property lists do, so it stays where something else would come first.
    /// </remarks>
    public static string[] Above(SourceText source)
    {
        string[] parts = [.. Parts(source, 0, XmlText.NextTag(source, 0))];
        if (parts.Length == 0 || !IsDeclaration(source, 0))
        {
            return parts;
        }

        string declaration = MultilineText.Read(source, 0, XmlText.SkipMarkup(source, 0));
        return [OtherEncoding().Replace(declaration, "UTF-8"), .. parts];
    }

    /// <summary>The instructions below the root element.</summary>
    public static IEnumerable<string> Below(SourceText source) => Parts(source, RootEnd(source), source.Length);

    /// <summary>Whether an instruction stands inside the elements of a node that was read from XML.</summary>
    public static bool HasInnerInstruction(Node node)
    {
        SourceText source = node.Span.Source!;
        int start = XmlText.NextTag(source, node.Span.EntryStart);
        int end = XmlText.IsDocument(node) ? RootEnd(source) : node.Span.End;

        // The quick search settles it for nearly all text.
        return start < end
            && source.Utf8[start..end].IndexOf("<?"u8) >= 0
            && XmlText.MarkupIn(source, start, end).Any(markup => source.Has(markup, InstructionOpen));
    }

    private static IEnumerable<string> Parts(SourceText source, int start, int end)
    {
        int partEnd = start;
        foreach (int markup in XmlText.MarkupIn(source, start, end))
        {
            // An instruction in the internal subset has come with its DOCTYPE.
            if (markup < partEnd)
            {
                continue;
            }

            if (source.Has(markup, DoctypeOpen))
            {
                partEnd = DoctypeEnd(source, markup);
                yield return MultilineText.Read(source, markup, partEnd);
            }
            else if (source.Has(markup, InstructionOpen) && !IsDeclaration(source, markup))
            {
                yield return MultilineText.Read(source, markup, XmlText.SkipMarkup(source, markup));
            }
        }
    }

    private static bool IsDeclaration(SourceText source, int start) =>
        source.Has(start, DeclarationOpen) && source.IsBlank(start + DeclarationOpen.Length);

    private static int DoctypeEnd(SourceText source, int start)
    {
        int at = XmlText.SkipMarkup(source, start);
        bool hasInternalSubset = source[at - 1] == '[';
        if (!hasInternalSubset)
        {
            return at;
        }

        while (at < source.Length && source[at] != ']')
        {
            at = source[at] == '<' ? XmlText.SkipMarkup(source, at) : at + 1;
        }

        return source.After(at, ">"u8);
    }

    [GeneratedRegex("""(?<=encoding\s*=\s*["'])(?![Uu][Tt][Ff]-8["'])[^"']+""")]
    private static partial Regex OtherEncoding();

    private static int RootEnd(SourceText source) => ((XmlLayout)source.Layout!).RootEnd;
}

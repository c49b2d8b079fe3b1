namespace DataSelect.Formats;

/// <summary>Gives text without a type the type that readers of YAML 1.1 see in the value that it replaces.</summary>
internal static class YamlInference
{
    public static ScalarNode Infer(string text, Node? replaced)
    {
        if (replaced is not ScalarNode old || YamlLayout.Of(old) is not { } layout)
        {
            return ScalarNode.Infer(text, replaced);
        }

        // What a bare action gives has no type yet.
        SourceSpan span = layout.Written(old).Span;
        if (layout.Template is { } template && template.HasActionIn(span))
        {
            bool isBare = span.Source![span.Start] is not ('"' or '\'' or '|' or '>');
            return ScalarNode.Infer(text, isBare ? null : old);
        }

        if (old.Tag is not null || YamlAsWritten.Scalar(old, inFlow: false) is not { } plain)
        {
            return ScalarNode.Infer(text, old);
        }

        ScalarNode? alike = OldKindOf(plain) switch
        {
            NodeKind.Boolean => AsBoolean(text, plain),
            NodeKind.Number => AsNumber(text, plain),
            _ => null,
        };
        return alike ?? ScalarNode.Infer(text, old);
    }

    private static NodeKind OldKindOf(string plain)
    {
        NodeKind kind = YamlSchema.KindOf(plain);
        return kind == NodeKind.String ? YamlSchema.OldKindOf(plain) : kind;
    }

    private static ScalarNode? AsBoolean(string text, string old)
    {
        // PyYAML does not know y and n, so they count only in a file that has them.
        bool isUnknownLetter = text.Length == 1 && old.Length > 1;
        if (isUnknownLetter || OldKindOf(text) != NodeKind.Boolean)
        {
            return null;
        }

        return ReadPlain(text);
    }

    private static ScalarNode? AsNumber(string text, string old)
    {
        if (IsOctal(old) && text is ['0', 'o', .. string digits] && IsOctal("0" + digits))
        {
            return ReadPlain("0" + digits);
        }

        // Few who write 8080:80 or 12:30 mean a number in base 60.
        bool isSpecial = YamlSchema.KindOf(old) == NodeKind.String || old is ['0', not ('.' or 'e' or 'E'), ..];
        if (!isSpecial || old.Contains(':', StringComparison.Ordinal) || OldKindOf(text) != NodeKind.Number)
        {
            return null;
        }

        // To YAML 1.1, 0999 is a string, and so is 1e5 unless it is spelled anew.
        bool isBadOctal = text is ['0', >= '0' and <= '9', ..] && !IsOctal(text);
        if (isBadOctal || text.Contains(':', StringComparison.Ordinal))
        {
            return null;
        }

        ScalarNode inferred = ScalarNode.Infer(text);
        return inferred.Kind == NodeKind.Number ? inferred : ReadPlain(text);
    }

    private static bool IsOctal(string text) =>
        text is ['0', _, ..] && !text.AsSpan().ContainsAnyExceptInRange('0', '7');

    // A scalar that was read from YAML is written as it was.
    private static ScalarNode ReadPlain(string text) =>
        (ScalarNode)ParsedText.Read(new SourceText(text), YamlFormat.Default).Root;
}

using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells the new values of an edit: with the text that they bring, or else like their neighbours.</summary>
/// <param name="spacing">The spacing of the text that they go into.</param>
/// <param name="tokens">Spells keys and scalars.</param>
/// <param name="transplant">Gives the text that a container brings to a line, or to a shared line for null.</param>
internal sealed class JsonSpeller(JsonSpacing spacing, JsonTokens tokens, Func<Node, LineBreak?, string?> transplant)
{
    // A value may be this long on one line, or else twice as long as its model.
    private const int UsualLineLength = 100;
    private const int TimesModelLength = 2;

    /// <param name="value">What to spell.</param>
    /// <param name="line">The line that it starts on, or null if it must fit on that.</param>
    /// <param name="look">The entries that it stands among.</param>
    /// <param name="closest">The one of those that it is likeliest to resemble.</param>
    public string Spell(Node value, LineBreak? line, JsonLook? look = null, Node? closest = null)
    {
        if (value is ScalarNode)
        {
            return tokens.Value(value);
        }

        StringBuilder text = new();
        Write(text, value, line, look, closest);
        return text.ToString();
    }

    /// <summary>Whether a container holds only scalars, and few enough for one line.</summary>
    public static bool IsShortAndFlat(Node value) =>
        !HoldsContainers(value) && value.ToString().Length <= UsualLineLength;

    // Under another key, a flat value on one line is no model for a nested one.
    private static bool IsLike(Node value, Node model, JsonLook look, Node? closest) =>
        look.IsOfItems || model == closest || !HoldsContainers(value);

    private static bool HoldsContainers(Node node)
    {
        foreach (Node child in node.Children)
        {
            if (!child.Children.IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    private void Write(StringBuilder text, Node value, LineBreak? line, JsonLook? look, Node? closest)
    {
        if (value is not ScalarNode && transplant(value, line) is { } brought)
        {
            text.Append(brought);
            return;
        }

        if (value.Children.IsEmpty)
        {
            text.Append(tokens.Value(value));
            return;
        }

        Limits.EnsureStack();
        Node? model = look?.ModelFor(value, closest);
        JsonLook? inner = model is null ? null : look!.Inside(model);
        if (line is null)
        {
            WriteOnOneLine(text, value, model, inner);
            return;
        }

        bool triesOneLine = model is not null && look!.IsOneLine(model) && IsLike(value, model, look, closest);
        if (!triesOneLine || !TryWriteOnOneLine(text, value, model!, inner))
        {
            WriteOnLines(text, value, line.Value, model, inner);
        }
    }

    private bool TryWriteOnOneLine(StringBuilder text, Node value, Node model, JsonLook? inner)
    {
        int start = text.Length;
        long mostLength = Math.Max(UsualLineLength, (long)TimesModelLength * (model.Span.End - model.Span.Start));
        WriteOnOneLine(text, value, model, inner);
        if (text.Length - start <= mostLength)
        {
            return true;
        }

        text.Length = start;
        return false;
    }

    private void WriteOnOneLine(StringBuilder text, Node value, Node? model, JsonLook? inner)
    {
        string padding = spacing.PaddingLike(model, value.Kind);
        text.Append(value is MapNode ? '{' : '[').Append(padding);
        WriteEntries(text, value, spacing.CommaLike(model), line: null, model, inner);
        text.Append(padding).Append(value is MapNode ? '}' : ']');
    }

    private void WriteOnLines(StringBuilder text, Node value, LineBreak line, Node? model, JsonLook? inner)
    {
        LineBreak entryLine = line with { Indent = line.Indent + spacing.IndentStep };
        string lineStart = entryLine.NewLine + entryLine.Indent;
        text.Append(value is MapNode ? '{' : '[').Append(lineStart);
        WriteEntries(text, value, "," + lineStart, entryLine, model, inner);
        text.Append(line.NewLine).Append(line.Indent).Append(value is MapNode ? '}' : ']');
    }

    private void WriteEntries(
        StringBuilder text, Node value, string comma, LineBreak? line, Node? model, JsonLook? look)
    {
        MapNode? map = value as MapNode;
        string colon = map is null ? "" : spacing.ColonBeside(model?.Children[0]);
        ReadOnlySpan<Node> children = value.Children;
        for (int i = 0; i < children.Length; i++)
        {
            if (i > 0)
            {
                text.Append(comma);
            }

            string? key = map?.Keys[i];
            if (key is not null)
            {
                text.Append(tokens.Key(key, children[i])).Append(colon);
            }

            Write(text, children[i], line, look, look?.Find(key));
        }
    }
}

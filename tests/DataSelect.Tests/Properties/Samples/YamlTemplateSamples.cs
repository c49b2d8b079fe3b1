namespace DataSelect.Tests;

/// <summary>Go templates of YAML, for input with the keys a, b, word and items.</summary>
internal sealed class YamlTemplateSamples(Random random) : Samples(random)
{
    private const int MostDepth = 2;
    private const int Step = 2;

    public string Document()
    {
        string entries = Entries(indent: 0, depth: 0);
        if (Random.OneIn(2))
        {
            entries = $"{{{{- if .word }}}}\n{entries}{{{{- end }}}}\n";
        }

        return Maybe(3, "{{- /* it's: a\nnote */}}\n") + entries;
    }

    private static string Spaces(int count) => new(' ', count);

    private string Entries(int indent, int depth) => Entry(indent, depth) + Repeat(0, 3, () => Part(indent, depth));

    private string Part(int indent, int depth) => Random.Next(6) switch
    {
        0 or 1 => Condition(indent, () => Entry(indent, depth)),
        2 => Output(indent),
        _ => Entry(indent, depth),
    };

    private string Condition(int indent, Func<string> body)
    {
        string otherwise = Maybe(3, () => Control("else", indent) + body());
        string start = Control(Random.Pick("if .a", "if .b", "if not .a"), indent);
        return start + Repeat(1, 2, body) + otherwise + Control("end", indent);
    }

    private string Control(string words, int indent) => $"{Spaces(Random.Pick(0, indent))}{{{{- {words} }}}}\n";

    private string Output(int indent) => $"{{{{ \"{Name()}: given\" | indent {indent} }}}}\n";

    private string Entry(int indent, int depth)
    {
        string key = $"{MaybeCommentLine(8, "#", Spaces(indent))}{Spaces(indent)}{Name()}:";
        int inner = indent + Step;
        return Random.Next(depth < MostDepth ? 9 : 6) switch
        {
            0 => $"{key}\n{Output(inner)}",
            1 => $"{key}\n{Items(inner)}",
            2 => $"{key} |\n{Line(inner)}{Condition(indent, () => Line(inner))}{Maybe(2, () => Line(inner))}",
            3 or 4 => $"{key} {Scalar()}{MaybeTrailingComment(5, "#")}\n",

            // Without the key after it, nothing would tell whether an action below gives items or entries.
            5 => $"{key}\n{Items(indent)}{Spaces(indent)}{Name()}: 1\n",
            _ => $"{key}\n{Entries(inner, depth + 1)}",
        };
    }

    private string Items(int indent)
    {
        string Item() => $"{Spaces(indent)}- {Scalar()}\n";
        string loop = $"{Control("range .items", indent)}{Spaces(indent)}- {{{{ . }}}}\n{Control("end", indent)}";
        return Item() + Random.Pick("", loop, Condition(indent, Item));
    }

    private string Line(int indent) => $"{Spaces(indent)}text {Random.Pick("", "{{ .word }}")}.\n";

    private string Scalar() => Random.Pick(
        "1",
        "{{ .word }}",
        "x-{{ replace \": #\" \"}}\" .word }}",
        "\"{{ default \"d\" .word }}\"",
        "{{ if .a }}one{{ else }}two{{ end }}",
        "[{{ .word }}, b]");
}

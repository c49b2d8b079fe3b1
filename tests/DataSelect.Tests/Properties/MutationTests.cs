using System.Text;

namespace DataSelect.Tests;

/// <summary>Damaged input gives a result or a <see cref="DataSelectException"/>, and never any other exception.</summary>
public sealed class MutationTests
{
    private const string Sample = """{"a":{"b":[{"c.d":1},2]},"l":[{"n":1,"m":"y","v":[]},null]}""";

    private static readonly string[] Debris =
    [
        "\"", "'", "[", "]", "{", "}", "(", ")", "<", ">", "</", "/>", "&", "*", "!", "|", "?", ":", ": ", "- ", ",", ".", "=", "#", "%", "\\", "$", "${", "@", "\n", "\r", "\t", " ", "\0",
        "---\n", "...\n", "<<: ", "*a", "&a ", "!!int ", "\"\"\"", "<![CDATA[", "<!--", "<!DOCTYPE a [<!ENTITY e \"<b>x</b>\">]>", "&e;", "&#0;", "\\u", "\\ud800", "é", "🚀", "\u2028", "\uFEFF",
        "99999999999999999999", "1e999", "-", "0x", "<<EOT\n",
    ];

    private static readonly string[] Selectors =
    [
        ".a.b[0].\"c.d\"", "a[1:3][-1][0,2][]", "..a.*.-", ".l.(n=1 && m!=\"x\" || !k).v.[#]", ".(?:-~=^[a-z]+(b|c)$).[@]", ".(.l.(a>=1)(b<2).c=x y)", "a\\.b[\"c\"]",
        "$.a['b'][0, -1:2:1]..*", "$..[?@.n >= 1.5e0 && !(@.m == 'y' || @.v[*])].n", "$.l[?match(@.m, '[a-z]+\\\\p{L}?') && length(value(@..v)) < count($.l[?@])]",
    ];

    private static readonly string[] Expressions =
    [
        ".a.b[0].\"c.d\", .l[1:], ..[]?", "{n: .l[0].n, \"x\\(1 + 2)\": [.a[][] | -.?], $__loc__} | @json \"v\\(.)\"", "def f($x; g): if $x > 2 then g elif . then 1 else 0 end; f(3; .a) // 1",
        ". as {a: {b: [$p, $q]}} ?// [$p] | reduce (1, 2) as $i ($q; . * $i % 7)", "label $out | foreach .l[] as $x (0; . + 1; try error($x) catch break $out)",
        "(.l[] | select(.n == 1).m) |= sub(\"(?<c>[[:alpha:]\\\\d-z]+)\"; .c; \"gi\") | del(.a.b[:1][0]) | .z[2] += 1", "[paths] | sort_by(length) | group_by(.[0]) | map(tojson | fromjson) | flatten(1) | implode",
        "\"2020-01-02 03:04\" | strptime(\"%F %R\") | mktime | strftime(\"%-d %b %Y\") | ltrimstr(\"2\") | @base32 | @base32d | .[1:3] * 2", "to_entries | from_entries | [tostream] | fromstream(.[]) | pick(.a.b[1]) | stringify(\"yaml\") | parse(\"yaml\")",
    ];

    [Theory]
    [MemberData(nameof(FormatProfiles.Names), MemberType = typeof(FormatProfiles))]
    public void ReadersAndEditorsSurviveDamage(string name) => Data.ForSeeds(1500, random =>
    {
        FormatProfile profile = FormatProfiles.Get(name);
        byte[] bytes = Encoding.UTF8.GetBytes(Mutate(profile.Document(random), random));
        if (random.OneIn(20) && bytes.Length > 0)
        {
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        }

        LoadOptions options = new() { Format = random.OneIn(5) ? null : profile.Format, Strict = random.OneIn(5) };
        Survives(Encoding.UTF8.GetString(bytes), () => _ = RecordReader.Open(new MemoryStream(bytes), options).ReadRecords().Count());
        Survives(Encoding.UTF8.GetString(bytes), () =>
        {
            DataDocument document = DataFile.Load(new MemoryStream(bytes), options);
            string path = random.Pick([.. document.Select("(?:.)")]).Path.ToString();
            random.Pick<Action>(() => document.Delete(path), () => document.Put(path, "x\ny"), () => document.Put(path.TrimEnd('.') + ".k", 1), () => document.SetComment(path, "c"))();
            document.ToText();
            document.ToText(random.Pick([.. DataFile.Formats]));
        });
    });

    [Fact]
    public void SelectorsSurviveDamage() => Data.ForSeeds(5000, random =>
    {
        string text = Mutate(random.Pick(Selectors), random);
        Node root = Data.Json(Sample);
        Survives(text, () => _ = Selector.Parse(text).Select(root).Count());
        Survives(text, () => Selector.Parse(text).Put(root, 1, new PutOptions { Upsert = true, Scope = random.Pick(Enum.GetValues<MatchScope>()) }));
        Survives(text, () => Selector.Parse(text).Delete(root, MatchScope.All));
    });

    [Fact]
    public void ExpressionsSurviveDamage() => Data.ForSeeds(10_000, random =>
    {
        string text = Mutate(random.Pick(Expressions), random);
        Survives(text, () => DataFile.Parse(Sample).Evaluate(text));
    });

    [Fact]
    public void BuiltinsSurviveAnyArguments()
    {
        string[] values = ["null", "true", "0", "-1", "2.5", "nan", "\"\"", "\"a(\"", "\"é😀\"", "[]", "[1,[\"a\"]]", "[null,{}]", "{}", "{\"start\":1,\"end\":null}", ".[]?", "empty"];
        string[] builtins = [.. ((ListNode)JqExpression.Parse("builtins - [\"repeat/1\", \"while/2\", \"until/2\", \"recurse/1\", \"recurse/2\"]").Evaluate(Node.Null)[0]).Select(name => name.ToString())];
        Data.ForSeeds(20_000, random =>
        {
            string[] parts = random.Pick(builtins).Split('/');
            string arguments = string.Join(';', Enumerable.Range(0, parts[1][0] - '0').Select(_ => random.Pick(values)));
            string text = $"{random.Pick(values)} | limit(9; {parts[0]}{(arguments.Length > 0 ? $"({arguments})" : "")}) | tojson";
            Survives(text, () => DataFile.Parse("null").Evaluate(text));
        });
    }

    [Fact]
    public void TemplatesSurviveDamage() => Data.ForSeeds(5000, random =>
    {
        string text = Mutate("{{- range $i, $e := .l }}{{ if and $e (gt (len $e) 1) }}{{ printf \"%5.1f %q\" .n .m | upper }}{{ else }}{{ index $.a.b 1 }}{{ end }}{{ end }}{{ with select \".a\" }}{{ toJson . | indent 2 }}{{ end }}", random);
        Survives(text, () => Template.Parse(text).Render(Data.Json(Sample)));
    });

    private static string Mutate(string text, Random random)
    {
        for (int changes = random.Next(1, 4); changes > 0; changes--)
        {
            int at = random.Next(text.Length + 1);
            int end = Math.Min(text.Length, at + random.Next(6));
            text = random.Next(8) switch
            {
                0 => text[..at],
                1 or 2 => text[..at] + text[end..],
                3 => text[..end] + text[at..],
                4 => text[..at] + random.Pick(Debris) + text[end..],
                _ => text.Insert(at, random.Pick(Debris)),
            };
        }

        return Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
    }

    private static void Survives(string input, Action work)
    {
        Exception? error = Record.Exception(work);
        Assert.True(error is null or DataSelectException, $"{JsonText.Quote(input)} gave {string.Join('\n', error?.ToString().Split('\n').Take(4) ?? [])}");
    }
}

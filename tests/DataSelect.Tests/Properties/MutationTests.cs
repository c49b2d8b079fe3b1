using System.Globalization;
using System.Text;

namespace DataSelect.Tests;

/// <summary>Damaged input gives a result or a <see cref="DataSelectException"/>, never any other exception.</summary>
public sealed class MutationTests
{
    private const string Sample = """{"a":{"b":[{"c.d":1},2]},"l":[{"n":1,"m":"y","v":[]},null]}""";

    private const string SampleTemplate =
        "{{- range $i, $e := .l }}"
        + "{{ if and $e (gt (len $e) 1) }}{{ printf \"%5.1f %q\" .n .m | upper }}{{ else }}{{ index $.a.b 1 }}{{ end }}"
        + "{{ end }}"
        + "{{ with select \".a\" }}{{ toJson . | indent 2 }}{{ end }}";

    private static readonly string[] Debris =
    [
        "\"", "'", "[", "]", "{", "}", "(", ")", "<", ">", "</", "/>",
        "&", "*", "!", "|", "?", ":", ": ", "- ", ",", ".", "=", "#", "%", "\\", "$", "${", "@",
        "\n", "\r", "\t", " ", "\0",
        "---\n", "...\n", "<<: ", "*a", "&a ", "!!int ", "\"\"\"",
        "<![CDATA[", "<!--", "<!DOCTYPE a [<!ENTITY e \"<b>x</b>\">]>", "&e;", "&#0;",
        "\\u", "\\ud800", "é", "🚀", "\u2028", "\uFEFF",
        "99999999999999999999", "1e999", "-", "0x", "<<EOT\n",
    ];

    private static readonly string[] Selectors =
    [
        ".a.b[0].\"c.d\"",
        "a[1:3][-1][0,2][]",
        "..a.*.-",
        ".l.(n=1 && m!=\"x\" || !k).v.[#]",
        ".(?:-~=^[a-z]+(b|c)$).[@]",
        ".(.l.(a>=1)(b<2).c=x y)",
        "a\\.b[\"c\"]",
        "$.a['b'][0, -1:2:1]..*",
        "$..[?@.n >= 1.5e0 && !(@.m == 'y' || @.v[*])].n",
        "$.l[?match(@.m, '[a-z]+\\\\p{L}?') && length(value(@..v)) < count($.l[?@])]",
    ];

    private static readonly string[] Expressions =
    [
        ".a.b[0].\"c.d\", .l[1:], ..[]?",
        "{n: .l[0].n, \"x\\(1 + 2)\": [.a[][] | -.?], $__loc__} | @json \"v\\(.)\"",
        "def f($x; g): if $x > 2 then g elif . then 1 else 0 end; f(3; .a) // 1",
        ". as {a: {b: [$p, $q]}} ?// [$p] | reduce (1, 2) as $i ($q; . * $i % 7)",
        "label $out | foreach .l[] as $x (0; . + 1; try error($x) catch break $out)",
        "(.l[] | select(.n == 1).m) |= sub(\"(?<c>[[:alpha:]\\\\d-z]+)\"; .c; \"gi\") | del(.a.b[:1][0]) | .z[2] += 1",
        "[paths] | sort_by(length) | group_by(.[0]) | map(tojson | fromjson) | flatten(1) | implode",
        "\"2020-01-02 03:04\" | strptime(\"%F %R\") | mktime | strftime(\"%-d %b %Y\")"
            + " | ltrimstr(\"2\") | @base32 | @base32d | .[1:3] * 2",
        "to_entries | from_entries | [tostream] | fromstream(.[]) | pick(.a.b[1])"
            + " | stringify(\"yaml\") | parse(\"yaml\")",
    ];

    private static readonly string[] Arguments =
    [
        "null", "true", "0", "-1", "2.5", "nan",
        "\"\"", "\"a(\"", "\"é😀\"",
        "[]", "[1,[\"a\"]]", "[null,{}]", "{}", "{\"start\":1,\"end\":null}",
        ".[]?", "empty",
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

        bool detectsFormat = random.OneIn(5);
        LoadOptions options = new() { Format = detectsFormat ? null : profile.Format, Strict = random.OneIn(5) };

        string text = Encoding.UTF8.GetString(bytes);
        Survives(text, () => ReadAsRecords(bytes, options));
        Survives(text, () => EditAndWrite(bytes, options, random));
    });

    [Fact]
    public void SelectorsSurviveDamage() => Data.ForSeeds(5000, random =>
    {
        string text = Mutate(random.Pick(Selectors), random);
        Node root = Data.Json(Sample);

        Survives(text, () => _ = Selector.Parse(text).Select(root).Count());
        Survives(text, () =>
        {
            Selector selector = Selector.Parse(text);
            MatchScope scope = random.Pick(Enum.GetValues<MatchScope>());
            selector.Put(root, 1, new PutOptions { Upsert = true, Scope = scope });
        });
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
        string[] builtins = BuiltinsThatEnd();
        Data.ForSeeds(20_000, random =>
        {
            string call = CallOf(random.Pick(builtins), random);
            string input = random.Pick(Arguments);
            string text = $"{input} | limit(9; {call}) | tojson";
            Survives(text, () => DataFile.Parse("null").Evaluate(text));
        });
    }

    [Fact]
    public void TemplatesSurviveDamage() => Data.ForSeeds(5000, random =>
    {
        string text = Mutate(SampleTemplate, random);
        Survives(text, () => Template.Parse(text).Render(Data.Json(Sample)));
    });

    private static void ReadAsRecords(byte[] bytes, LoadOptions options)
    {
        RecordReader reader = RecordReader.Open(new MemoryStream(bytes), options);
        _ = reader.ReadRecords().Count();
    }

    private static void EditAndWrite(byte[] bytes, LoadOptions options, Random random)
    {
        DataDocument document = DataFile.Load(new MemoryStream(bytes), options);
        SelectorMatch target = random.Pick([.. document.Select("(?:.)")]);
        string path = target.Path.ToString();
        Action edit = random.Pick<Action>(
            () => document.Delete(path),
            () => document.Put(path, "x\ny"),
            () => document.Put(path.TrimEnd('.') + ".k", 1),
            () => document.SetComment(path, "c"));
        edit();

        document.ToText();
        IDataFormat anyFormat = random.Pick([.. DataFile.Formats]);
        document.ToText(anyFormat);
    }

    private static string[] BuiltinsThatEnd()
    {
        const string Program = """builtins - ["repeat/1", "while/2", "until/2", "recurse/1", "recurse/2"]""";
        ListNode signatures = (ListNode)JqExpression.Parse(Program).Evaluate(Node.Null)[0];
        return [.. signatures.Select(signature => signature.ToString())];
    }

    // From "sub/2" comes a call such as "sub(nan;[])".
    private static string CallOf(string signature, Random random)
    {
        string[] parts = signature.Split('/');
        string name = parts[0];
        int arity = int.Parse(parts[1], CultureInfo.InvariantCulture);
        if (arity == 0)
        {
            return name;
        }

        string arguments = string.Join(';', random.PickMany(arity, Arguments));
        return $"{name}({arguments})";
    }

    private static string Mutate(string text, Random random)
    {
        int changes = random.Next(1, 4);
        for (int i = 0; i < changes; i++)
        {
            text = ChangeOnce(text, random);
        }

        // A change may cut a surrogate pair in two, and this replaces such halves.
        return Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
    }

    // Cuts the text off at a short piece, or drops the piece, doubles it, replaces it, or puts debris before it.
    private static string ChangeOnce(string text, Random random)
    {
        int start = random.Next(text.Length + 1);
        int end = Math.Min(text.Length, start + random.Next(6));
        string before = text[..start];
        string piece = text[start..end];
        string after = text[end..];
        return random.Next(8) switch
        {
            0 => before,
            1 or 2 => before + after,
            3 => before + piece + piece + after,
            4 => before + random.Pick(Debris) + after,
            _ => before + random.Pick(Debris) + piece + after,
        };
    }

    private static void Survives(string input, Action work)
    {
        Exception? error = Record.Exception(work);
        if (error is null or DataSelectException)
        {
            return;
        }

        string firstLines = string.Join('\n', error.ToString().Split('\n').Take(4));
        Assert.Fail($"{JsonText.Quote(input)} gave {firstLines}");
    }
}

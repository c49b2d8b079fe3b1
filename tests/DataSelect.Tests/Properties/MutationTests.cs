using System.Text;

namespace DataSelect.Tests;

/// <summary>Damaged input gives a result or a <see cref="DataSelectException"/>, and never any other exception.</summary>
public sealed class MutationTests
{
    private static readonly string[] Debris =
    [
        "\"", "'", "[", "]", "{", "}", "(", ")", "<", ">", "</", "/>", "&", "*", "!", "|", "?", ":", ": ", "- ", ",", ".", "=", "#", "%", "\\", "$", "${", "@", "\n", "\r", "\t", " ", "\0",
        "---\n", "...\n", "<<: ", "*a", "&a ", "!!int ", "\"\"\"", "<![CDATA[", "<!--", "<!DOCTYPE a [<!ENTITY e \"<b>x</b>\">]>", "&e;", "&#0;", "\\u", "\\ud800", "é", "🚀", "\u2028", "\uFEFF",
        "99999999999999999999", "1e999", "-", "0x", "<<EOT\n",
    ];

    private static readonly string[] Selectors =
    [
        ".a.b[0].\"c.d\"", "a[1:3][-1][0,2][]", "..a.*.-", ".l.(n=1 && m!=\"x\" || !k).v.[#]", ".(?:-~=^[a-z]+(b|c)$).[@]", ".(.l.(a>=1)(b<2).c=x y)", "a\\.b[\"c\"]",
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
        Node root = Data.Json("""{"a":{"b":[{"c.d":1},2]},"l":[{"n":1,"m":"y","v":[]},null]}""");
        Survives(text, () => _ = Selector.Parse(text).Select(root).Count());
        Survives(text, () => Selector.Parse(text).Put(root, 1, new PutOptions { Upsert = true, Scope = random.Pick(Enum.GetValues<MatchScope>()) }));
        Survives(text, () => Selector.Parse(text).Delete(root, MatchScope.All));
    });

    internal static string Mutate(string text, Random random)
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

    internal static void Survives(string input, Action work)
    {
        Exception? error = Record.Exception(work);
        Assert.True(error is null or DataSelectException, $"{JsonText.Quote(input)} gave {string.Join('\n', error?.ToString().Split('\n').Take(4) ?? [])}");
    }
}

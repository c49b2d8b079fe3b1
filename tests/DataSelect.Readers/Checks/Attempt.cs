using System.Text;

namespace DataSelect.Readers;

/// <summary>What came of asking DataSelect to write a file.</summary>
/// <param name="Text">The file, or null when it refused.</param>
/// <param name="Message">Its warnings, or its reason to refuse. Empty when it said nothing.</param>
internal sealed record Attempt(string? Text, string Message)
{
    private static readonly SaveOptions Exactly = new();
    private static readonly SaveOptions Afresh = new() { Style = new WriteOptions { Pretty = true } };

    public static DataDocument Load(FileKind kind, string file) =>
        DataFile.Parse(file, options: new LoadOptions { Name = kind.FileName });

    public static Attempt ToEdit(FileKind kind, string file, Sample sample) =>
        ToSave(kind, file, Exactly, document => Put(kind, document, sample));

    public static Attempt ToEditWithComment(FileKind kind, string file, Sample sample) =>
        ToSave(kind, file, Exactly, document =>
        {
            Put(kind, document, sample);
            document.SetComment([PathOf(kind, sample)], "note");
        });

    public static Attempt ToWriteAfresh(FileKind kind, string file, Sample sample) =>
        ToSave(kind, file, Afresh, document => Put(kind, document, sample));

    /// <summary>Writes a file afresh with the data that it has.</summary>
    public static Attempt ToRewrite(FileKind kind, string file) => ToSave(kind, file, Afresh, edit: null);

    private static NodePath PathOf(FileKind kind, Sample sample)
    {
        NodePath parent = kind.Section is null ? NodePath.Root : NodePath.Root.Append(kind.Section);
        return parent.Append(sample.Key);
    }

    private static void Put(FileKind kind, DataDocument document, Sample sample) =>
        document.Put(PathOf(kind, sample).ToJsonPath(), sample.Value);

    private static Attempt ToSave(FileKind kind, string file, SaveOptions options, Action<DataDocument>? edit)
    {
        try
        {
            DataDocument document = Load(kind, file);
            edit?.Invoke(document);

            using MemoryStream saved = new();
            document.WriteTo(saved, options);
            string warnings = string.Join("; ", document.Warnings.Select(warning => warning.Reason));
            return new Attempt(Encoding.UTF8.GetString(saved.ToArray()), warnings);
        }
        catch (DataSelectException refusal)
        {
            return new Attempt(Text: null, refusal.Reason);
        }
    }
}

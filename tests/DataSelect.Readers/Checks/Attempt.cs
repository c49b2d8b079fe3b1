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

    public static Attempt ToEdit(FileKind kind, string file, Sample sample) => ToSave(kind, file, sample, Exactly);

    /// <summary>Writes a file afresh, with the sample put into it if there is one.</summary>
    public static Attempt ToWriteAfresh(FileKind kind, string file, Sample? sample) =>
        ToSave(kind, file, sample, Afresh);

    private static Attempt ToSave(FileKind kind, string file, Sample? sample, SaveOptions options)
    {
        try
        {
            DataDocument document = Load(kind, file);
            if (sample is not null)
            {
                NodePath parent = kind.Section is null ? NodePath.Root : NodePath.Root.Append(kind.Section);
                document.Put(parent.Append(sample.Key).ToJsonPath(), sample.Value);
            }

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

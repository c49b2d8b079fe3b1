namespace DataSelect.Tests;

/// <summary>The working folder belongs to the whole process, so nothing runs beside these.</summary>
[CollectionDefinition(nameof(WorkingFolderTests), DisableParallelization = true)]
[Collection(nameof(WorkingFolderTests))]
public sealed class WorkingFolderTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _before = Environment.CurrentDirectory;

    public void Dispose()
    {
        Environment.CurrentDirectory = _before;
        _scratch.Dispose();
    }

    [Fact]
    public void ADocumentStaysWithItsFile()
    {
        _scratch.Write("first/a.yaml", "k: 1\n");
        _scratch.Write("second/a.yaml", "k: 1\n");
        Environment.CurrentDirectory = _scratch.PathOf("first");
        DataDocument document = DataFile.Load("a.yaml");
        Environment.CurrentDirectory = _scratch.PathOf("second");

        document.Put("k", 2);
        Assert.StartsWith("--- ./../first/a.yaml\n", document.ToDiff(), StringComparison.Ordinal);
        document.Save();
        Assert.Equal("a.yaml", document.Path);
        Assert.Equal("k: 2\n", _scratch.Read("first/a.yaml"));
        Assert.Equal("k: 1\n", _scratch.Read("second/a.yaml"));

        // The same name now means another file.
        document.Put("k", 3);
        document.SaveAs("a.yaml");
        Assert.Equal("k: 2\n", _scratch.Read("first/a.yaml"));
        Assert.Equal("k: 3\n", _scratch.Read("second/a.yaml"));
    }
}

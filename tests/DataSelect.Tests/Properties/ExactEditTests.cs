namespace DataSelect.Tests;

/// <summary>Random runs of edits on generated documents, in every format that has exact edits.</summary>
public sealed class ExactEditTests
{
    private const int LongTextLength = 256 * 1024;

    [Theory]
    [MemberData(nameof(FormatProfiles.EditableNames), MemberType = typeof(FormatProfiles))]
    public void EditsGiveTheRightDataAndKeepOtherComments(string name) => Data.ForSeeds(600, random =>
    {
        EditRun run = new(name, random);
        int edits = random.Next(1, 4);
        for (int i = 0; i < edits; i++)
        {
            run.EditSomething();
        }

        run.Verify();
    });

    [Theory]
    [MemberData(nameof(FormatProfiles.EditableNames), MemberType = typeof(FormatProfiles))]
    public void MovedEntriesKeepAllComments(string name) => Data.ForSeeds(400, random =>
    {
        EditRun run = new(name, random);
        run.Shuffle();
        if (random.OneIn(2))
        {
            run.EditSomething();
        }

        run.Verify();
    });

    [Theory]
    [MemberData(nameof(FormatProfiles.EditableNames), MemberType = typeof(FormatProfiles))]
    public void AddingAnEntryAndDeletingItRestoresTheBytes(string name) => Data.ForSeeds(600, random =>
    {
        EditRun run = new(name, random);
        NodePath? path = run.Add();
        if (path is null)
        {
            return;
        }

        DataDocument added = run.Verify();
        added.Delete(path.ToString());

        string restored = added.ToText();
        Assert.True(
            restored == run.Original,
            $"added and deleted {path} in\n{JsonText.Quote(run.Original)}\nand got\n{JsonText.Quote(restored)}");
    });

    /// <summary>Long text is read in another way: on two threads and, for YAML, into compact storage.</summary>
    [Theory]
    [InlineData("yaml")]
    [InlineData("toml")]
    public void LongTextIsEditedAsExactly(string name) => Data.ForSeeds(150, random =>
    {
        string longComment = $"# {new string('-', LongTextLength)}\n\n";
        EditRun run = new(name, random, padding: longComment);
        run.Shuffle();
        run.EditSomething();
        run.Verify();
    });
}

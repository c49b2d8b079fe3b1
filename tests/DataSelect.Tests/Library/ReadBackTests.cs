using DataSelect.Plugins;

namespace DataSelect.Tests;

/// <summary>An edited text is read again, so a faulty editor cannot do harm.</summary>
public sealed class ReadBackTests
{
    [Fact]
    public void AnEntryThatTheEditorLeavesBehindIsNoticed()
    {
        DataDocument document = DataFile.Parse("a 1\nb 2\n", new PairsThatStay());
        document.Delete("b");

        EditException error = Assert.Throws<EditException>(document.ToText);
        Assert.Equal(
            "cannot edit the text exactly: .b would not read back as intended; "
            + "--pretty writes it afresh instead, without its comments and layout",
            error.Reason);
    }

    /// <summary>Its editor changes nothing.</summary>
    private sealed class PairsThatStay : IDataFormat, IFormatEditor
    {
        private readonly PairsFormat _pairs = new();

        public string Name => _pairs.Name;

        public IFormatEditor Editor => this;

        public Node Read(ReadContext context) => _pairs.Read(context);

        public void Write(Node root, WriteContext context) => _pairs.Write(root, context);

        public void Edit(Change change, EditContext context)
        {
        }
    }
}

using System.Buffers;
using DataSelect.Plugins;

namespace DataSelect.Tests;

public sealed class DocumentTests
{
    private const string HalfPair = "the text holds half of a surrogate pair, which is not a character";

    [Fact]
    public void DeleteAllTakesEveryMatch()
    {
        DataDocument document = Data.Parse("yaml", "- k: 1\n- k: 2\n- k: 1\n");

        document.DeleteAll("(k=1)");

        Assert.Equal("- k: 2\n", document.ToText());
    }

    [Fact]
    public void GettingAndCommentingNeedAMatch()
    {
        DataDocument document = Data.Parse("yaml", "port: 80\n");

        NotFoundException ofGetting = Assert.Throws<NotFoundException>(() => document.Get<int>("pord"));
        NotFoundException ofCommenting = Assert.Throws<NotFoundException>(() => document.SetComment("pord", "note"));

        Assert.Equal("no key \"pord\" in the document; did you mean \"port\"?", ofGetting.Reason);
        Assert.Equal(ofGetting.Reason, ofCommenting.Reason);
    }

    [Fact]
    public void TheSizeLimitCountsTheBytesOfAString()
    {
        LoadOptions options = new() { Limits = new() { MaxDocumentBytes = 4 } };
        Assert.Equal("k: e", DataFile.Parse("k: e", YamlFormat.Default, options).ToText());

        LimitException error = Assert.Throws<LimitException>(() => DataFile.Parse("k: é", YamlFormat.Default, options));
        Assert.Equal(
            "the input is larger than the size limit of 4 bytes for one document (--max-size); "
            + "--each reads a stream of any length",
            error.Reason);
    }

    [Fact]
    public void HalfOfASurrogatePairIsNeitherReadNorWritten()
    {
        const string Broken = "a\uD800";

        ConversionException ofReading = Assert.Throws<ConversionException>(() => Data.Parse("text", Broken));
        ConversionException ofWriting = Assert.Throws<ConversionException>(() => new TextOutput().Write(Broken));

        Assert.Equal(HalfPair, ofReading.Reason);
        Assert.Equal(HalfPair, ofWriting.Reason);
    }

    [Fact]
    public void HalfOfASurrogatePairIsRefusedAsAnEscapeToo()
    {
        JqExpression parsing = JqExpression.Parse("fromjson");

        EvaluationException error = Assert.Throws<EvaluationException>(() => parsing.Evaluate("\"\\ud800\""));
        Assert.StartsWith(HalfPair, error.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(17)]
    public void AnIndentHasARange(int indent) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new WriteOptions { Indent = indent });

    [Fact]
    public void ASourceNeedNotBeInAnArray()
    {
        using MemoryWithoutArray owner = new("k: 1"u8.ToArray());

        Assert.Equal("k: 1", new SourceText(owner.Memory).ToString());
    }

    /// <summary>Hides its array, and so stands in for native memory.</summary>
    private sealed class MemoryWithoutArray(byte[] bytes) : MemoryManager<byte>
    {
        public override Span<byte> GetSpan() => bytes;

        public override MemoryHandle Pin(int elementIndex = 0) => throw new NotSupportedException();

        public override void Unpin() => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
        }
    }
}

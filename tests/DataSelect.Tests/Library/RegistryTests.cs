using System.Collections;

namespace DataSelect.Tests;

public sealed class RegistryTests
{
    [Fact]
    public void AFormatTakesThePlaceOfItsNamesake()
    {
        IDataFormat typed = CsvFormat.Default with { InferTypes = true };
        FormatRegistry usual = new([JsonFormat.Default, CsvFormat.Default]);

        List<object> listed = [];
        foreach (object format in (IEnumerable)usual.With(typed))
        {
            listed.Add(format);
        }

        Assert.Equal([JsonFormat.Default, typed], listed);
    }

    [Fact]
    public void TextThatNoFormatRecognizesIsRefused()
    {
        LoadOptions options = new() { Formats = new FormatRegistry([XmlFormat.Default]) };

        DataFormatException error = Assert.Throws<DataFormatException>(() => DataFile.Parse("k: 1", options: options));
        Assert.Equal("the format cannot be told from the name or the content; -r names it", error.Reason);
    }
}

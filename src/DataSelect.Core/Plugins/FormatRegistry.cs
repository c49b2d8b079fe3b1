using System.Collections;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>An immutable set of formats, found by name, by file name or by content.</summary>
/// <param name="formats">The formats. Where several fit equally well, the earlier one is taken.</param>
public sealed class FormatRegistry(IEnumerable<IDataFormat> formats) : IEnumerable<IDataFormat>
{
    private readonly IDataFormat[] _formats = [.. formats];

    /// <summary>A registry in which <paramref name="format"/> replaces the one of the same name, or else comes first.</summary>
    public FormatRegistry With(IDataFormat format)
    {
        ArgumentNullException.ThrowIfNull(format);
        return new(Array.Exists(_formats, known => known.Name == format.Name)
            ? _formats.Select(known => known.Name == format.Name ? format : known)
            : [format, .. _formats]);
    }

    /// <summary>The format with this name or file extension, in any letter case.</summary>
    /// <exception cref="DataFormatException">There is none.</exception>
    public IDataFormat Get(string name) =>
        Array.Find(_formats, format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? FindByFileName("file." + name)
        ?? throw new DataFormatException($"unknown format {JsonText.Quote(name)}"
            + (Spelling.Suggest(name, Names) is { Length: > 0 } hint ? hint : $"; the formats are {string.Join(", ", Names)}"));

    /// <summary>The format that the name of <paramref name="path"/> stands for, or null.</summary>
    public IDataFormat? FindByFileName(string path)
    {
        string fileName = Path.GetFileName(path).ToLowerInvariant();
        return Array.Find(_formats, format => format.MatchesFileName(fileName));
    }

    /// <summary>The format that is surest of the start of <paramref name="source"/>, or null when none recognizes it.</summary>
    public IDataFormat? FindByContent(SourceText source)
    {
        ArgumentNullException.ThrowIfNull(source);
        const int SampleBytes = 16 * 1024;
        int lastLine = source.Length <= SampleBytes ? source.Length : source.LineStart(SampleBytes);
        SourceText sample = source.WithBytes(source.Memory[..(lastLine > 0 || source.Length == 0 ? lastLine : SampleBytes)]);
        return _formats.Select(format => (Format: format, Score: format.Recognize(sample)))
            .Where(guess => guess.Score > 0)
            .OrderByDescending(guess => guess.Score)
            .FirstOrDefault().Format;
    }

    /// <summary>Lists the formats.</summary>
    public IEnumerator<IDataFormat> GetEnumerator() => _formats.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerable<string> Names => _formats.Select(format => format.Name);
}

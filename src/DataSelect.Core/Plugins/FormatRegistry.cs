using System.Collections;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>An immutable set of formats, found by name, by file name or by content.</summary>
/// <param name="formats">The formats. Where several fit equally well, the earlier one is taken.</param>
public sealed class FormatRegistry(IEnumerable<IDataFormat> formats) : IEnumerable<IDataFormat>
{
    private const int SampleBytes = 16 * 1024;
    private const int MostSampleBytes = 1024 * 1024;

    private readonly IDataFormat[] _formats = [.. formats];

    /// <summary>
    /// A registry in which <paramref name="format"/> replaces the one of the same name, or else comes first.
    /// </summary>
    public FormatRegistry With(IDataFormat format)
    {
        ArgumentNullException.ThrowIfNull(format);
        if (Array.Exists(_formats, known => known.Name == format.Name))
        {
            return new FormatRegistry(_formats.Select(known => known.Name == format.Name ? format : known));
        }

        return new FormatRegistry([format, .. _formats]);
    }

    /// <summary>The format with this name or file extension, in any letter case.</summary>
    /// <exception cref="DataFormatException">There is none.</exception>
    public IDataFormat Get(string name)
    {
        IDataFormat? format = FindByName(name) ?? FindByFileName("file." + name);
        if (format is null)
        {
            throw new DataFormatException($"unknown format {JsonText.Quote(name)}{AdviceForUnknown(name)}");
        }

        return format;
    }

    /// <summary>The format that the name of <paramref name="path"/> stands for, or null.</summary>
    public IDataFormat? FindByFileName(string path)
    {
        string fileName = Path.GetFileName(path).ToLowerInvariant();
        return Array.Find(_formats, format => format.MatchesFileName(fileName));
    }

    /// <summary>
    /// The format that is surest of the start of <paramref name="source"/>, or null when none recognizes it.
    /// </summary>
    public IDataFormat? FindByContent(SourceText source)
    {
        ArgumentNullException.ThrowIfNull(source);
        SourceText sample = source.WithBytes(source.Memory[..SampleLength(source)]);

        IDataFormat? best = null;
        int bestScore = 0;
        foreach (IDataFormat format in _formats)
        {
            int score = format.Recognize(sample);
            if (score > bestScore)
            {
                best = format;
                bestScore = score;
            }
        }

        return best;
    }

    /// <summary>Lists the formats.</summary>
    public IEnumerator<IDataFormat> GetEnumerator() => _formats.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    // A sample holds whole lines, unless the first that counts is too long alone. Lines that look like comments do not
    // count, because some files have pages of them before their first setting.
    private static int SampleLength(SourceText source)
    {
        int length = 0;
        int room = SampleBytes;
        while (length < source.Length && length < MostSampleBytes)
        {
            ReadOnlySpan<byte> rest = source.Utf8[length..];
            bool holdsWholeLine = rest.Length <= room || rest[..room].ContainsAny((byte)'\n', (byte)'\r');
            if (!holdsWholeLine)
            {
                return room == SampleBytes ? length + SampleBytes : length;
            }

            int nextLine = source.NextLine(length);
            if (!LooksLikeComment(source.Utf8[length..nextLine]))
            {
                room = Math.Max(0, room - (nextLine - length));
            }

            length = nextLine;
        }

        return length;
    }

    private static bool LooksLikeComment(ReadOnlySpan<byte> line) =>
        line.TrimStart(" \t\r\n"u8) is [] or [(byte)'#' or (byte)';', ..];

    private IDataFormat? FindByName(string name) =>
        Array.Find(_formats, format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private string AdviceForUnknown(string name)
    {
        IEnumerable<string> names = _formats.Select(format => format.Name);
        string suggestion = Spelling.Suggest(name, names);
        if (suggestion.Length > 0)
        {
            return suggestion;
        }

        return $"; the formats are {string.Join(", ", names)}";
    }
}

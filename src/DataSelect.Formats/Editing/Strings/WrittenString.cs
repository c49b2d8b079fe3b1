using System.Text;

namespace DataSelect.Formats;

/// <summary>A string as it is written, cut into its units.</summary>
/// <param name="Opening">What stands before the first unit.</param>
/// <param name="Pieces">The units.</param>
/// <param name="Meaning">What they are read as.</param>
internal sealed record WrittenString(string Opening, List<WrittenString.Piece> Pieces, string Meaning)
{
    /// <summary>Null if the syntax does not understand all of it.</summary>
    public static WrittenString? Cut(string written, string quote, StringSyntax syntax)
    {
        int start = syntax.BodyStart(written, quote);
        ReadOnlyMemory<char> rest = written.AsMemory(start..^quote.Length);
        List<Piece> pieces = new(rest.Length);
        StringBuilder meaning = new(rest.Length);
        while (!rest.IsEmpty)
        {
            if (syntax.Read(rest.Span) is not { } unit)
            {
                return null;
            }

            for (int i = 0; i < unit.Count; i++)
            {
                ReadOnlyMemory<char> text = rest[..unit.Length];
                int position = meaning.Length;
                meaning.Append(unit.Meaning?.AsMemory() ?? text);
                pieces.Add(new Piece(text, position, meaning.Length, unit.IsJoint));
                rest = rest[unit.Length..];
            }
        }

        return new WrittenString(written[..start], pieces, meaning.ToString());
    }

    /// <summary>Whether this has a joint, or spells some character as the other does not.</summary>
    public bool IsSpelledUnlike(WrittenString other)
    {
        Dictionary<char, ReadOnlyMemory<char>> spellings = [];
        foreach (Piece piece in other.Pieces.Where(piece => !piece.IsSilent))
        {
            spellings[other.Meaning[piece.End - 1]] = piece.Text;
        }

        return Pieces.Exists(piece => piece.IsJoint || piece.IsSilent || IsUnlike(piece));

        bool IsUnlike(Piece piece) =>
            spellings.TryGetValue(Meaning[piece.End - 1], out ReadOnlyMemory<char> spelling)
            && !spelling.Span.SequenceEqual(piece.Text.Span);
    }

    /// <summary>A unit as it is written, and the range of the meaning that it stands for.</summary>
    public readonly record struct Piece(ReadOnlyMemory<char> Text, int Start, int End, bool IsJoint)
    {
        public bool IsSilent => Start == End;

        public bool IsWhitespace => Text.Span[0] is ' ' or '\t' or '\f' or '\r' or '\n';
    }
}

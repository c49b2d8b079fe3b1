using System.Text;

namespace DataSelect.Formats;

/// <summary>Small steps through a source. None looks further than it must, so many edits on one long line stay linear.</summary>
internal static class SourceScanning
{
    extension(SourceText source)
    {
        public bool IsLineEnd(int offset) => offset >= source.Length || source[offset] is '\n' or '\r';

        public bool IsBlank(int offset) => source.IsLineEnd(offset) || source[offset] is ' ' or '\t';

        public bool Has(int offset, string ascii) => offset >= 0 && offset + ascii.Length <= source.Length && Ascii.Equals(source.Utf8.Slice(offset, ascii.Length), ascii);

        /// <summary>Just past the next <paramref name="text"/>, or the end of the source.</summary>
        public int After(int offset, ReadOnlySpan<byte> text) =>
            source.Utf8[Math.Min(offset, source.Length)..].IndexOf(text) is >= 0 and int found ? offset + found + text.Length : source.Length;

        public int SkipSpaces(int offset)
        {
            while (source[offset] is ' ' or '\t')
            {
                offset++;
            }

            return offset;
        }

        public int SkipSpacesBack(int offset)
        {
            while (source[offset - 1] is ' ' or '\t')
            {
                offset--;
            }

            return offset;
        }

        public int SkipWhitespace(int offset)
        {
            for (ReadOnlySpan<byte> text = source.Utf8; (uint)offset < (uint)text.Length && (char)text[offset] is ' ' or '\t' or '\n' or '\r';)
            {
                offset++;
            }

            return offset;
        }

        public int SkipWhitespaceBack(int offset)
        {
            while (source[offset - 1] is ' ' or '\t' or '\n' or '\r')
            {
                offset--;
            }

            return offset;
        }

        /// <summary>Whether only indentation stands before <paramref name="offset"/> on its line.</summary>
        public bool StartsLine(int offset) => source.SkipSpacesBack(offset) is var start && (start == 0 || source[start - 1] is '\n' or '\r');

        public bool IsBlankLine(int lineStart) => source.IsLineEnd(source.SkipSpaces(lineStart));

        public bool SpansLines(int start, int end) => source.Utf8[start..end].ContainsAny((byte)'\n', (byte)'\r');

        public int Column(int offset) => offset - source.LineStart(offset);

        /// <summary>The indentation of the line that holds <paramref name="offset"/>.</summary>
        public string IndentAt(int offset) => source.LineStart(offset) is var start ? source.Slice(start, source.SkipSpaces(start)) : "";

        /// <summary>Where the line before the one at <paramref name="lineStart"/> starts.</summary>
        public int PreviousLine(int lineStart) => source.LineStart(Math.Max(0, lineStart - (source.Has(lineStart - 2, "\r\n") ? 2 : 1)));

        /// <summary>The start of each line.</summary>
        public IEnumerable<int> Lines()
        {
            for (int start = 0; start < source.Length; start = source.NextLine(start))
            {
                yield return start;
            }
        }

        /// <summary>Just past the quoted text that opens at <paramref name="offset"/>, or the end of the source.</summary>
        public int SkipQuoted(int offset, bool backslashEscapes)
        {
            char quote = source[offset++];
            while (offset < source.Length && source[offset] != quote)
            {
                offset += backslashEscapes && source[offset] == '\\' ? 2 : 1;
            }

            return Math.Min(offset + 1, source.Length);
        }
    }
}

using System.Text;

namespace DataSelect.Formats;

/// <summary>Small steps through a source.</summary>
/// <remarks>None looks further than it must, so many edits on one long line stay linear.</remarks>
internal static class SourceScanning
{
    extension(SourceText source)
    {
        public bool IsLineEnd(int offset) => offset >= source.Length || source[offset] is '\n' or '\r';

        public bool IsBlank(int offset) => source.IsLineEnd(offset) || source[offset] is ' ' or '\t';

        /// <summary>Whether this text stands at an offset, which may be outside the source.</summary>
        public bool Has(int offset, string ascii)
        {
            if (offset < 0 || offset + ascii.Length > source.Length)
            {
                return false;
            }

            return Ascii.Equals(source.Utf8.Slice(offset, ascii.Length), ascii);
        }

        /// <summary>Just past the next <paramref name="text"/>, or the end of the source.</summary>
        public int After(int offset, ReadOnlySpan<byte> text)
        {
            ReadOnlySpan<byte> rest = source.Utf8[Math.Min(offset, source.Length)..];
            int distance = rest.IndexOf(text);
            if (distance < 0)
            {
                return source.Length;
            }

            return offset + distance + text.Length;
        }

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
            // Readers call this for every token, so it reads the bytes directly.
            ReadOnlySpan<byte> text = source.Utf8;
            while ((uint)offset < (uint)text.Length && (char)text[offset] is ' ' or '\t' or '\n' or '\r')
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
        public bool StartsLine(int offset)
        {
            int indentStart = source.SkipSpacesBack(offset);
            return indentStart == 0 || source[indentStart - 1] is '\n' or '\r';
        }

        public bool IsBlankLine(int lineStart) => source.IsLineEnd(source.SkipSpaces(lineStart));

        /// <summary>Whether the line above the one that holds <paramref name="offset"/> is blank.</summary>
        public bool FollowsBlankLine(int offset)
        {
            int line = source.LineStart(offset);
            return line > 0 && source.IsBlankLine(source.PreviousLine(line));
        }

        public bool SpansLines(int start, int end) => source.Utf8[start..end].ContainsAny((byte)'\n', (byte)'\r');

        public int Column(int offset) => offset - source.LineStart(offset);

        /// <summary>The indentation of the line that holds <paramref name="offset"/>.</summary>
        public string IndentAt(int offset)
        {
            int lineStart = source.LineStart(offset);
            return source.Slice(lineStart, source.SkipSpaces(lineStart));
        }

        /// <summary>Where the line before the one at <paramref name="lineStart"/> starts.</summary>
        public int PreviousLine(int lineStart)
        {
            int previousEnd = lineStart - 1;
            if (source.Has(previousEnd - 1, "\r\n"))
            {
                previousEnd--;
            }

            return source.LineStart(Math.Max(0, previousEnd));
        }

        /// <summary>The start of each line.</summary>
        public IEnumerable<int> Lines()
        {
            for (int start = 0; start < source.Length; start = source.NextLine(start))
            {
                yield return start;
            }
        }

        /// <summary>Just past the quoted text that opens at an offset, or the end of the source.</summary>
        public int SkipQuoted(int offset, bool backslashEscapes)
        {
            int end = QuotedText.EndOnAnyLine(source, offset, backslashEscapes);
            return end < 0 ? source.Length : end;
        }
    }
}

namespace DataSelect.Formats;

/// <summary>Replaces an element's text and leaves its comments, its children and the layout around them.</summary>
/// <remarks>The plan tells what becomes of the children, and <c>besideChildren</c> whether it will have any.</remarks>
internal sealed class XmlTextSplicer(EditContext context, XmlNodeWriter writer, EntryPlan children, bool besideChildren)
{
    private readonly SourceText _source = context.Source;
    private readonly bool _removesAllChildren = RemovesAllChildren(children);

    /// <summary>Whether an element has children, and will have none.</summary>
    public static bool RemovesAllChildren(EntryPlan children) => children.Count > 0 && children.LeavesNothing;

    /// <summary>Whether text beside children ends in a blank, which any line break after it would swallow.</summary>
    public static bool EndsInBlank(Node? text) => text?.PlainText is [.., ' ' or '\t'];

    /// <summary>
    /// Puts <paramref name="text"/> where the first piece of the old text stood in the content, and deletes the other
    /// pieces, and the children if they all go.
    /// </summary>
    public void Replace(int contentStart, int contentEnd, Node? text, Node? old)
    {
        List<XmlPiece> pieces = XmlPiece.FindAll(_source, contentStart, contentEnd, children);
        if (_removesAllChildren)
        {
            DeleteChildren();
        }

        // When all pieces are whitespace, the first gets the text.
        int target = Math.Max(0, pieces.FindIndex(piece => piece.HasText));
        string spelled = text is null ? "" : Spell(text, old, pieces[target], standsAlone: IsOnePiece(pieces));

        // A character reference makes text of all the whitespace up to the next tag.
        bool hasReference = spelled.Contains("&#", StringComparison.Ordinal);
        bool wouldLoseFirstBlank = besideChildren && StartsWithBlank(spelled);
        for (int i = 0; i < pieces.Count; i++)
        {
            XmlPiece piece = pieces[i];
            if (i == target && text is not null)
            {
                ReplaceWithText(piece, text, spelled);
            }
            else if ((hasReference && piece.Run == pieces[target].Run) || (wouldLoseFirstBlank && i < target))
            {
                context.Delete(piece.Start, piece.End);
            }
            else if (besideChildren && i > target && EndsInBlank(text))
            {
                context.Delete(piece.Start, piece.End);
            }
            else if (_removesAllChildren || !IsLayout(piece) || !MayKeepLayout(text))
            {
                ReplacePiece(piece, "");
            }
        }
    }

    private static bool StartsWithBlank(string spelled) => spelled is [' ' or '\t', ..];

    private bool IsOnePiece(List<XmlPiece> pieces) => !besideChildren && pieces.Count == children.Count + 1;

    private bool IsLayout(XmlPiece piece) => !piece.HasText && _source.SpansLines(piece.Start, piece.End);

    // Under xml:space="preserve", whitespace is part of the text, unless there are children and no text.
    private bool MayKeepLayout(Node? text) => !writer.KeepsSpace || (besideChildren && text is null);

    private bool IsCData(XmlPiece piece) =>
        _source.Has(piece.TextStart, XmlText.CDataOpen)
        && XmlText.SkipMarkup(_source, piece.TextStart) == piece.TextEnd;

    private void DeleteChildren()
    {
        for (int slot = 0; slot < children.Count; slot++)
        {
            Node child = children.Written(slot);
            XmlInlineLayout.Delete(child, context);
        }
    }

    private string Spell(Node text, Node? old, XmlPiece piece, bool standsAlone)
    {
        bool isArrival = !besideChildren && text.Span != old?.Span;
        if (isArrival && writer.Transplanter?.Text(text, writer) is { } transplanted)
        {
            return transplanted;
        }

        // This also refuses the characters that XML cannot hold, not even in CDATA.
        string escaped = writer.EscapeText(text, old, besideChildren);

        string raw = text.PlainText;
        bool mayHaveReferences = (XmlLayout.ReferencesIn(text) ?? XmlLayout.ReferencesIn(old)) is not null;

        // Layout is kept around CDATA, and beside children it would swallow a first blank.
        bool fitsInCData = XmlText.FitsInCData(raw) && !(besideChildren && StartsWithBlank(raw));
        if (IsCData(piece) && fitsInCData && !mayHaveReferences)
        {
            return XmlText.CDataOpen + MultilineText.Spell(raw, writer.NewLine) + XmlText.CDataClose;
        }

        // Beside a comment, plain blanks would be read as layout.
        if (!standsAlone && XmlContent.IsWhitespace(raw) && !writer.KeepsSpace)
        {
            return XmlEscaper.Blanks(raw);
        }

        return KeepReferences(piece, old, text, escaped) ?? escaped;
    }

    // Text beside children has rules of its own for whitespace, which XmlMixedSplicer follows.
    private string? KeepReferences(XmlPiece piece, Node? old, Node text, string escaped)
    {
        if (besideChildren || old is not ScalarNode || text.Kind != NodeKind.String)
        {
            return null;
        }

        XmlStringSyntax syntax = new((XmlLayout)context.Layout!, isAttribute: false);
        return KeptSpelling.Of(_source.Slice(piece.Start, piece.End), old.PlainText, escaped, text.PlainText, syntax);
    }

    private void ReplaceWithText(XmlPiece piece, Node text, string spelled)
    {
        bool endsInLayout = IsLayout(piece) || _source.SpansLines(piece.TextEnd, piece.End);
        if (besideChildren && endsInLayout && EndsInBlank(text))
        {
            context.Replace(piece.Start, piece.End, spelled);
            return;
        }

        ReplacePiece(piece, spelled);
    }

    private void ReplacePiece(XmlPiece piece, string spelled)
    {
        if (!CanKeepLayoutAround(spelled))
        {
            context.Replace(piece.Start, piece.End, spelled);
            return;
        }

        if (IsLayout(piece))
        {
            context.Insert(piece.Start, spelled);
            return;
        }

        // The whitespace on either side stays if it holds a line break. Other whitespace is part of the old text.
        int start = _source.SpansLines(piece.Start, piece.TextStart) ? piece.TextStart : piece.Start;
        int end = _source.SpansLines(piece.TextEnd, piece.End) ? piece.TextEnd : piece.End;

        // Text that had lines of its own takes them along, and a line break would swallow a blank after it.
        if ((spelled.Length == 0 && end < piece.End) || StartsWithBlank(spelled))
        {
            start = piece.Start;
        }

        context.Replace(start, end, spelled);
    }

    // Line breaks are layout beside children and around CDATA.
    private bool CanKeepLayoutAround(string spelled)
    {
        if (writer.KeepsSpace)
        {
            return false;
        }

        // First children bring their own layout.
        if (spelled.Length == 0 && children.Count == 0)
        {
            return false;
        }

        // Beside a character reference, they would be read as text.
        if (besideChildren && !spelled.Contains("&#", StringComparison.Ordinal))
        {
            return true;
        }

        return !_removesAllChildren
            && spelled.StartsWith(XmlText.CDataOpen, StringComparison.Ordinal)
            && spelled.EndsWith(XmlText.CDataClose, StringComparison.Ordinal);
    }
}

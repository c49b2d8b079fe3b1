using System.Text;
using Edit = DataSelect.Formats.TextAlignment.Difference;
using Piece = DataSelect.Formats.WrittenString.Piece;

namespace DataSelect.Formats;

/// <summary>Puts a string together from the old units that no edit touches, and fresh ones for the rest.</summary>
internal sealed class SpellingMixer(WrittenString old, WrittenString fresh)
{
    private const int NotOld = -1;

    private readonly List<Chosen> _chosen = [];
    private int _nextFresh;

    private int Position => _nextFresh < fresh.Pieces.Count ? fresh.Pieces[_nextFresh].Start : fresh.Meaning.Length;

    public string Mix(List<Edit> edits)
    {
        int nextEdit = 0;
        int shift = 0;
        foreach ((int index, Piece piece) in old.Pieces.Index())
        {
            while (nextEdit < edits.Count && ComesBefore(edits[nextEdit], piece))
            {
                Edit passed = edits[nextEdit++];
                shift += passed.Text.Length - (passed.End - passed.Start);
            }

            bool isTouched = nextEdit < edits.Count && edits[nextEdit].Start < piece.End;
            if (!isTouched)
            {
                Keep(index, piece.Start + shift);
            }
        }

        AddFreshUpTo(fresh.Meaning.Length);
        return Join();
    }

    private bool ComesBefore(Edit edit, Piece piece)
    {
        bool isInsertedAtJoint = piece.IsSilent && edit.Start == piece.Start && edit.End == piece.Start;
        if (!isInsertedAtJoint || piece.Start == old.Meaning.Length)
        {
            return edit.End <= piece.Start;
        }

        // New text joins the upper line if it goes on with that line's last word, or ends as the line did.
        char last = piece.Start > 0 ? old.Meaning[piece.Start - 1] : ' ';
        return char.IsLetterOrDigit(last) || edit.Text.EndsWith(last);
    }

    private void AddFreshUpTo(int position)
    {
        while (Position < position)
        {
            Piece piece = fresh.Pieces[_nextFresh++];
            _chosen.Add(new Chosen(piece, NotOld, piece.Start, piece.End));
        }
    }

    private void Keep(int index, int start)
    {
        Piece piece = old.Pieces[index];
        int end = start + piece.End - piece.Start;
        AddFreshUpTo(start);

        // A blank or a separator may need an escape once it stands at an end.
        bool becomesFirst = start == 0 && piece.Start > 0;
        bool becomesLast = end == fresh.Meaning.Length && piece.End < old.Meaning.Length;
        bool mayStandAtEnd = piece.Text.Length > 1 && !piece.IsJoint;
        if (Position != start || ((becomesFirst || becomesLast) && !mayStandAtEnd))
        {
            return;
        }

        while (Position < end)
        {
            _nextFresh++;
        }

        _chosen.Add(new Chosen(piece, index, start, end));
    }

    private string Join()
    {
        StringBuilder text = new();
        Piece? waiting = null;
        foreach ((int at, Chosen chosen) in _chosen.Index())
        {
            // A joint waits for the next word: it would swallow new blanks, and no line is to be left empty.
            if (chosen.Piece.IsSilent && !FollowsAsBefore(at + 1))
            {
                waiting = chosen.Piece;
                continue;
            }

            if (waiting is { } joint && !chosen.Piece.IsWhitespace)
            {
                text.Append(chosen.Piece.IsSilent ? default : joint.Text);
                waiting = null;
            }

            bool losesBlanks = chosen.Piece is { IsJoint: true, IsSilent: false } && HasNewBlankBeside(at);
            text.Append(losesBlanks ? FreshSpelling(chosen) : chosen.Piece.Text);
        }

        return text.ToString();
    }

    // Whether a unit, or the end of the string, comes after the same old unit as it did.
    private bool FollowsAsBefore(int at)
    {
        int previous = _chosen[at - 1].OldIndex;
        int index = at < _chosen.Count ? _chosen[at].OldIndex : old.Pieces.Count;
        return previous != NotOld && index == previous + 1;
    }

    private bool HasNewBlankBeside(int at)
    {
        bool isBefore = at > 0 && !FollowsAsBefore(at) && _chosen[at - 1].Piece.IsWhitespace;
        bool isAfter = at + 1 < _chosen.Count && !FollowsAsBefore(at + 1) && _chosen[at + 1].Piece.IsWhitespace;
        return isBefore || isAfter;
    }

    private ReadOnlyMemory<char> FreshSpelling(Chosen chosen)
    {
        Comparer<Piece> byStart = Comparer<Piece>.Create((first, second) => first.Start - second.Start);
        int index = fresh.Pieces.BinarySearch(chosen.Piece with { Start = chosen.Start }, byStart);
        StringBuilder text = new();
        while (index < fresh.Pieces.Count && fresh.Pieces[index].Start < chosen.End)
        {
            text.Append(fresh.Pieces[index++].Text);
        }

        return text.ToString().AsMemory();
    }

    /// <summary>A unit of the result, with its index among the old ones and its range in the new text.</summary>
    private readonly record struct Chosen(Piece Piece, int OldIndex, int Start, int End);
}

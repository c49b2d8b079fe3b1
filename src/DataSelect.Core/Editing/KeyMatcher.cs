using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Decides which old entry each entry of a new map continues: by its key, or by a rename.</summary>
/// <remarks>Only a key that is gone can have been renamed, so a copy leaves its original alone.</remarks>
internal sealed class KeyMatcher
{
    private readonly MapNode _old;
    private readonly MapNode _new;
    private readonly ItemPairs _pairs;

    private KeyMatcher(MapNode old, MapNode @new, int[] oldIndexes)
    {
        _old = old;
        _new = @new;
        _pairs = new ItemPairs(old.Count, @new.Count);
        for (int i = 0; i < oldIndexes.Length; i++)
        {
            _pairs.TryPair(i, oldIndexes[i]);
        }
    }

    private IEnumerable<int> NewKeys => Enumerable.Range(0, _new.Count).Where(_pairs.IsOpen);

    /// <summary>For each new entry, the index of the old one, or <see cref="ListMatcher.Unmatched"/>.</summary>
    public static int[] Match(MapNode old, MapNode @new)
    {
        bool hasSameKeys = ReferenceEquals(old.Shape, @new.Shape);
        int[] oldIndexes = new int[@new.Count];
        for (int i = 0; i < oldIndexes.Length; i++)
        {
            oldIndexes[i] = hasSameKeys ? i : old.Shape.IndexOf(@new.Keys[i]);
        }

        if (@new.OldKeys is not null && ReferenceEquals(@new.Origin, old))
        {
            FollowRenamesToOldKeys(old, @new, oldIndexes);
        }

        int added = oldIndexes.Count(ListMatcher.Unmatched);
        int gone = old.Count - (@new.Count - added);
        if (added == 0 || gone == 0)
        {
            return oldIndexes;
        }

        KeyMatcher matcher = new(old, @new, oldIndexes);
        matcher.MatchSameValues();
        matcher.MatchRecordedRenames();
        matcher.MatchLikeEntriesInPlace();
        return matcher._pairs.OldIndexes;
    }

    // An entry may be renamed to a key that another entry had, which is then gone or renamed too.
    private static void FollowRenamesToOldKeys(MapNode old, MapNode @new, int[] oldIndexes)
    {
        int[] followed = [.. oldIndexes];
        for (int i = 0; i < followed.Length; i++)
        {
            if (!@new.OldKeys!.TryGetValue(@new.Keys[i], out string? oldKey) || old.Find(oldKey) is not { } renamed)
            {
                continue;
            }

            bool isCopy = @new.ContainsKey(oldKey) && !@new.OldKeys.ContainsKey(oldKey);
            if (isCopy || !SameOrigin.Instance.Equals(renamed, @new.Values[i]))
            {
                continue;
            }

            if (IsWrittenOnce(renamed) && (followed[i] < 0 || IsWrittenOnce(old.Values[followed[i]])))
            {
                followed[i] = old.Shape.IndexOf(oldKey);
            }
        }

        HashSet<int> continued = [];
        if (followed.All(oldIndex => oldIndex < 0 || continued.Add(oldIndex)))
        {
            followed.CopyTo(oldIndexes, index: 0);
        }
    }

    private static bool IsWrittenOnce(Node entry) => entry.Repeats is null && !entry.Hints.HasFlag(NodeHints.Inherited);

    // A table that becomes a value, or the like, has no text to keep.
    private static bool HaveSameForm(Node old, Node @new) =>
        old.Kind == @new.Kind || (old is ScalarNode && @new is ScalarNode);

    private static bool DifferOnlyInStyle(string oldKey, string newKey)
    {
        string oldLetters = LettersOf(oldKey);
        return oldLetters.Length > 0 && oldLetters.Equals(LettersOf(newKey), StringComparison.OrdinalIgnoreCase);
    }

    private static string LettersOf(string key) => string.Concat(key.Where(char.IsLetterOrDigit));

    private static bool KeepsMostChildren(Node old, Node @new)
    {
        HashSet<Node> oldChildren = new(Children.Of(old).ToArray(), SameOrigin.Instance);
        int kept = Children.Of(@new).ToArray().Count(oldChildren.Remove);
        return kept > oldChildren.Count;
    }

    // A value that went from one key and came to another was renamed, and keeps its text.
    private void MatchSameValues()
    {
        Dictionary<Node, int> goneValues = new(SameOrigin.Instance);
        foreach (int oldIndex in Enumerable.Range(0, _old.Count).Where(_pairs.IsFree))
        {
            goneValues[_old.Values[oldIndex]] = oldIndex;
        }

        int[] claims = [.. _pairs.OldIndexes];
        foreach (int newIndex in NewKeys)
        {
            claims[newIndex] = goneValues.GetValueOrDefault(_new.Values[newIndex], ListMatcher.Unmatched);
        }

        _pairs.Grant(claims, merit: _ => 0);
    }

    private void MatchRecordedRenames()
    {
        if (_new.OldKeys is not { } oldKeys || !ReferenceEquals(_new.Origin, _old))
        {
            return;
        }

        foreach (int newIndex in NewKeys)
        {
            int oldIndex = ListMatcher.Unmatched;
            if (oldKeys.TryGetValue(_new.Keys[newIndex], out string? oldKey))
            {
                oldIndex = _old.Shape.IndexOf(oldKey);
            }

            if (_pairs.IsFree(oldIndex) && HaveSameForm(_old.Values[oldIndex], _new.Values[newIndex]))
            {
                _pairs.TryPair(newIndex, oldIndex);
            }
        }
    }

    // The same place is not enough, since a key that is added stands where a deleted last one stood.
    private void MatchLikeEntriesInPlace()
    {
        foreach (int newIndex in NewKeys)
        {
            if (newIndex > 0 && !_pairs.IsMatched(newIndex - 1))
            {
                continue;
            }

            int oldIndex = newIndex == 0 ? 0 : _pairs.OldIndexes[newIndex - 1] + 1;
            if (_pairs.IsFree(oldIndex) && AreAlike(oldIndex, newIndex))
            {
                _pairs.TryPair(newIndex, oldIndex);
            }
        }
    }

    private bool AreAlike(int oldIndex, int newIndex)
    {
        Node old = _old.Values[oldIndex];
        Node value = _new.Values[newIndex];
        if (!HaveSameForm(old, value))
        {
            return false;
        }

        return DifferOnlyInStyle(_old.Keys[oldIndex], _new.Keys[newIndex]) || KeepsMostChildren(old, value);
    }
}

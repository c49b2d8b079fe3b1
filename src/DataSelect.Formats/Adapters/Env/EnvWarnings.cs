namespace DataSelect.Formats;

/// <summary>Warns of what a program will not get from a .env file. Values may be secret, so none is shown.</summary>
/// <param name="entries">All that the file is to hold.</param>
/// <param name="original">What it held, if it was a .env file before.</param>
internal sealed class EnvWarnings(MapNode entries, MapNode original)
{
    private Dictionary<Node, string>? _keysByValue;
    private HashSet<string>? _referredTo;
    private EnvReaders _warnedOfNames;

    /// <summary>Warns of the first new name that each reader will not take.</summary>
    public void CheckName(string key, Node value, WriteContext context)
    {
        EnvReaders refusing = Misreading.OfName(key);
        if (_warnedOfNames.HasFlag(refusing) || original.ContainsKey(key))
        {
            return;
        }

        _warnedOfNames |= refusing;
        context.Warn(value, $"{Misreading.Names(refusing)} will not read a name such as {key}");
    }

    public void CheckReaders(Node value, Node? old, EnvReaders misreaders, WriteContext context)
    {
        if (misreaders != EnvReaders.None)
        {
            string names = Misreading.Names(misreaders);
            context.Warn(old ?? value, $"{names} may misread {KeyOf(value)}, and no quotes suit every reader");
        }
    }

    /// <summary>Warns when a value that a shell expanded now has text that looks as if it would.</summary>
    public void CheckExpansions(
        Node value, Node? old, WrittenValue? origin, IReadOnlyList<ShellMark> liveMarks, WriteContext context)
    {
        if (origin is null)
        {
            return;
        }

        int textMarksBefore = origin.Marks.Count(mark => !mark.IsLive);
        int textMarksNow = ShellMarks.InText(value.PlainText).Count - liveMarks.Count;
        if (origin.Marks.Any(mark => mark.IsLive) && textMarksNow > textMarksBefore)
        {
            context.Warn(old ?? value, $"a $ or ` in {KeyOf(value)} is written as text, so it will no longer expand");
        }

        if (origin.ExpandsTilde && ShellMarks.HasTilde(value.PlainText))
        {
            context.Warn(old ?? value, $"the ~ in {KeyOf(value)} is written as text, so it will no longer expand");
        }
    }

    /// <summary>Warns of new text that looks like a reference in another entry, which may be its source.</summary>
    public void CheckBorrowedReferences(Node value, Node? old, WriteContext context)
    {
        foreach (ShellMark mark in ShellMarks.InText(value.PlainText))
        {
            if (mark.Name is not null && IsReferredTo(mark.Name))
            {
                context.Warn(old ?? value, $"the reference to {mark.Name} in {KeyOf(value)} is new, so it is text");
            }
        }
    }

    /// <summary>Warns of each reference that stood below its variable, and now stands above it.</summary>
    public void CheckOrder(IEnumerable<string> keysInOrder, WriteContext context)
    {
        HashSet<string> defined = [];
        foreach (string key in keysInOrder)
        {
            defined.Add(key);
            Node value = entries[key];
            if (value is not ScalarNode scalar || !scalar.Utf8.Contains((byte)'$'))
            {
                continue;
            }

            foreach (string name in NamesThatWereSetAbove(value))
            {
                if (!defined.Contains(name) && entries.ContainsKey(name))
                {
                    context.Warn(value, $"{key} refers to {name}, which is now set only below it");
                }
            }
        }
    }

    /// <summary>Warns of each reference to a variable that the file set, and no longer does.</summary>
    public void CheckGoneNames(WriteContext context)
    {
        if (original.All(entry => entries.ContainsKey(entry.Key)))
        {
            return;
        }

        foreach ((string key, Node value) in entries)
        {
            foreach (string name in NamesThatWereSetAbove(value).Distinct())
            {
                if (original.ContainsKey(name) && !entries.ContainsKey(name))
                {
                    context.Warn(value, $"{key} refers to {name}, which this file no longer sets");
                }
            }
        }
    }

    private static IEnumerable<string> NamesThatWereSetAbove(Node value)
    {
        MapNode? itsFile = EnvReader.RootAsRead(value);
        return LiveNames(value).Where(name => itsFile?.GetValueOrDefault(name)?.Span.Start < value.Span.Start);
    }

    private static IEnumerable<string> LiveNames(Node value)
    {
        if (WrittenValue.Of(value) is not { } written)
        {
            return [];
        }

        return written.Marks.Where(mark => mark.IsLive).Select(mark => mark.Name).OfType<string>();
    }

    private bool IsReferredTo(string name)
    {
        _referredTo ??= [.. original.SelectMany(entry => LiveNames(entry.Value))];
        return _referredTo.Contains(name);
    }

    private string KeyOf(Node value)
    {
        if (_keysByValue is null)
        {
            _keysByValue = new Dictionary<Node, string>(ReferenceEqualityComparer.Instance);
            foreach ((string key, Node each) in entries)
            {
                _keysByValue.TryAdd(each, key);
            }
        }

        return _keysByValue.GetValueOrDefault(value, "a value");
    }
}

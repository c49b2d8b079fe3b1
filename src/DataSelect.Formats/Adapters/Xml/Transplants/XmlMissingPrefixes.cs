namespace DataSelect.Formats;

/// <summary>The declarations that one element must get, so that what comes with it keeps its meaning.</summary>
/// <param name="ancestry">Finds what a prefix meant where it was read.</param>
/// <param name="scope">What is declared at the new place.</param>
internal sealed class XmlMissingPrefixes(XmlAncestry ancestry, XmlScope scope)
{
    private readonly OrderedDictionary<string, Node> _missing = [];

    /// <summary>The prefix of a name that the element is given here, which means what the new place says.</summary>
    public string? GivenPrefix { get; init; }

    /// <summary>Notes what a node, and those that were read with it, need from around them.</summary>
    /// <param name="name">The node's key.</param>
    /// <param name="value">An element, its repetitions, or an attribute.</param>
    /// <param name="own">What is declared around the node and comes along with it.</param>
    /// <param name="mayRebind">Whether a prefix that the new place binds may be given another meaning.</param>
    public void Gather(string name, Node value, XmlScope own, bool mayRebind)
    {
        Limits.EnsureStack();
        own = own.Enter(value);
        foreach (string key in DeclarationsUsedBy(name, value))
        {
            bool isSettled = scope.Find(key) is not null && (!mayRebind || IsOfGivenName(key));
            if (!isSettled && own.Find(key) is null && !_missing.ContainsKey(key))
            {
                Note(key, value);
            }
        }

        for (int i = 0; i < value.Children.Length; i++)
        {
            Node child = value.Children[i];
            string key = value is MapNode map ? map.Keys[i] : name;
            bool comesAlong = value.IsAsRead || XmlChildOrder.IsWrittenIn(value, child);
            if (comesAlong || XmlShape.IsAttribute(key))
            {
                Gather(key, child, own, mayRebind && comesAlong);
            }
        }
    }

    public Node AddTo(Node element)
    {
        if (_missing.Count == 0)
        {
            return element;
        }

        if (element is MapNode map)
        {
            return map.WithEntries([.. map, .. _missing]);
        }

        MapNode declared = MapNode.Create(_missing);
        return element.PlainText.Length == 0 ? declared : declared.With(XmlText.TextKey, element);
    }

    private static IEnumerable<string> DeclarationsUsedBy(string name, Node value)
    {
        if (value is ListNode || !XmlText.IsFromXml(value) || XmlText.FormOf(value) == XmlForm.Other)
        {
            yield break;
        }

        // A prefix that comes with a new name is meant as the new place has it.
        if (XmlShape.PrefixOf(name) is { } prefix && prefix == XmlShape.PrefixOf(XmlText.NameOf(value)))
        {
            yield return XmlShape.PrefixDeclaration + prefix;
        }

        // An attribute such as xsi:type holds a name too.
        if (XmlShape.IsAttribute(name) && XmlShape.PrefixOf(value.PlainText) is { } inValue)
        {
            yield return XmlShape.PrefixDeclaration + inValue;
        }
    }

    private bool IsOfGivenName(string key) => key == XmlShape.PrefixDeclaration + GivenPrefix;

    private void Note(string key, Node user)
    {
        Node? meaning = ancestry.Around(user).FirstOrDefault(element => element.ContainsKey(key))?[key];
        if (meaning is not null && meaning.PlainText != scope.Find(key))
        {
            _missing[key] = meaning;
        }
    }
}

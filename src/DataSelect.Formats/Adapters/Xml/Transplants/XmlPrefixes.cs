using System.Collections.Immutable;

namespace DataSelect.Formats;

/// <summary>Declares the prefixes of what comes to a new place, where they would be unknown or mean something else.</summary>
/// <remarks>The default namespace is not brought: an element without a prefix joins that of its new parent.</remarks>
internal sealed class XmlPrefixes
{
    private readonly XmlAncestry _ancestry = new();

    public static Node Declare(Node old, MapNode document)
    {
        if (!DeclaresBelowRoot(old.Span.Source!) && !HasPartOfOtherText(document, old.Span.Source!))
        {
            return document;
        }

        if (Change.Between(old, document, NodePath.Root) is not { Entries: not null } change)
        {
            return document;
        }

        return new XmlPrefixes().InChange(name: "", change, ImmutableDictionary<string, string>.Empty);
    }

    // What the root element declares holds wherever a part of the same text goes.
    private static bool DeclaresBelowRoot(SourceText source) =>
        source.Utf8[XmlText.TagEnd(source, XmlText.NextTag(source, 0))..].IndexOf("xmlns:"u8) >= 0;

    private static bool HasPartOfOtherText(Node node, SourceText source)
    {
        if (node.Span.Source != source && XmlText.IsFromXml(node))
        {
            return true;
        }

        if (node.IsAsRead)
        {
            return false;
        }

        Limits.EnsureStack();
        foreach (Node child in node.Children)
        {
            if (HasPartOfOtherText(child, source))
            {
                return true;
            }
        }

        return false;
    }

    private static ImmutableDictionary<string, string> Enter(Node element, ImmutableDictionary<string, string> scope)
    {
        if (element is not MapNode map)
        {
            return scope;
        }

        foreach ((string key, Node value) in map)
        {
            if (key.StartsWith(XmlShape.PrefixDeclaration, StringComparison.Ordinal))
            {
                scope = scope.SetItem(key, value.PlainText);
            }
        }

        return scope;
    }

    private static MapNode WithDeclarations(Node element, OrderedDictionary<string, Node> declarations)
    {
        if (element is MapNode map)
        {
            return map.WithEntries([.. map, .. declarations]);
        }

        MapNode declared = MapNode.Create(declarations);
        return element.PlainText.Length == 0 ? declared : declared.With(XmlText.TextKey, element);
    }

    // What stays where it is follows the declarations around it, even if the edit changes those.
    private Node InChange(string name, Change change, ImmutableDictionary<string, string> scope)
    {
        scope = Enter(change.New, scope);
        OrderedDictionary<string, Node> missing = [];
        Queue<Node> values = new(change.Entries!.Count);
        foreach (EntryChange entry in change.Entries)
        {
            string key = entry.Key ?? name;
            bool isChanged = entry.Old is null || entry.Inner is not null;
            if (isChanged && XmlShape.IsAttribute(key))
            {
                Gather(key, entry.New!, ImmutableDictionary<string, string>.Empty, scope, missing);
            }

            values.Enqueue(isChanged && XmlShape.IsChild(key) ? InEntry(key, entry, scope) : entry.New!);
        }

        if (change.New is ListNode list)
        {
            return list.ChangeItems(_ => values.Dequeue());
        }

        MapNode element = ((MapNode)change.New).ChangeValues((_, _) => values.Dequeue());
        return missing.Count == 0 ? element : WithDeclarations(element, missing);
    }

    private Node InEntry(string name, EntryChange entry, ImmutableDictionary<string, string> scope)
    {
        Limits.EnsureStack();
        Node value = entry.New!;
        if (entry.Old is null || (XmlText.IsElement(value) && value is not ListNode && value.Span != entry.Old.Span))
        {
            return InArrival(name, value, scope);
        }

        if (entry.Inner is { Entries: not null } inner)
        {
            return InChange(name, inner, scope);
        }

        // One element has become several, or the other way round.
        if (entry.Old is ListNode != value is ListNode)
        {
            ListNode repetitions = XmlShape.Repetitions(value);
            Change change = Change.Between(XmlShape.Repetitions(entry.Old), repetitions, NodePath.Root)!;
            ListNode declared = (ListNode)InChange(name, change, scope);
            return value is ListNode ? declared : declared[0];
        }

        return InArrival(name, value, scope);
    }

    private Node InArrival(string name, Node value, ImmutableDictionary<string, string> scope)
    {
        if (value is ListNode repetitions)
        {
            return repetitions.ChangeItems(item => InArrival(name, item, scope));
        }

        OrderedDictionary<string, Node> missing = [];
        Gather(name, value, ImmutableDictionary<string, string>.Empty, scope, missing);
        Node declared = missing.Count == 0 ? value : WithDeclarations(value, missing);
        if (value.IsAsRead || declared is not MapNode element)
        {
            return declared;
        }

        // Children from different places may disagree about a prefix.
        scope = Enter(element, scope);
        return element.ChangeValues((key, child) => XmlShape.IsChild(key) ? InArrival(key, child, scope) : child);
    }

    /// <summary>Notes the declarations that a node, and those that were read with it, need from around them.</summary>
    private void Gather(
        string name,
        Node value,
        ImmutableDictionary<string, string> own,
        ImmutableDictionary<string, string> scope,
        OrderedDictionary<string, Node> missing)
    {
        Limits.EnsureStack();
        own = Enter(value, own);
        foreach (string key in DeclarationsUsedBy(name, value))
        {
            if (own.ContainsKey(key) || missing.ContainsKey(key))
            {
                continue;
            }

            Node? meaning = _ancestry.Around(value).Select(each => each.GetValueOrDefault(key)).OfType<Node>().FirstOrDefault();
            if (meaning is not null && meaning.PlainText != scope.GetValueOrDefault(key))
            {
                missing[key] = meaning;
            }
        }

        for (int i = 0; i < value.Children.Length; i++)
        {
            string key = value is MapNode map ? map.Keys[i] : name;
            if (value is ListNode || value.IsAsRead || XmlShape.IsAttribute(key) || XmlChildOrder.IsWrittenIn(value, value.Children[i]))
            {
                Gather(key, value.Children[i], own, scope, missing);
            }
        }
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
}

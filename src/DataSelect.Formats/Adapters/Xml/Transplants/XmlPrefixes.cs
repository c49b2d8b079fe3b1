namespace DataSelect.Formats;

/// <summary>Declares the prefixes of what comes to a place where they are unknown or mean something else.</summary>
/// <remarks>
/// Only a new element that comes whole may rebind a prefix. An attribute, a text and whatever replaces an element take
/// it as the place has it. The default namespace is not brought: an element without a prefix joins that of its parent.
/// </remarks>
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

        return new XmlPrefixes().InChange(name: "", change, XmlScope.Empty);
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

    // What stays where it is follows the declarations around it, even if the edit changes those.
    private Node InChange(string name, Change change, XmlScope scope)
    {
        scope = scope.Enter(change.New);
        XmlMissingPrefixes missing = new(_ancestry, scope);
        Queue<Node> values = new(change.Entries!.Count);
        foreach (EntryChange entry in change.Entries)
        {
            string key = entry.Key ?? name;
            bool isChanged = entry.Old is null || entry.Inner is not null;
            if (isChanged && XmlShape.IsAttribute(key))
            {
                missing.Gather(key, entry.New!, XmlScope.Empty, mayRebind: false);
            }

            values.Enqueue(isChanged && XmlShape.IsChild(key) ? InEntry(key, entry, scope) : entry.New!);
        }

        if (change.New is ListNode list)
        {
            return list.ChangeItems(_ => values.Dequeue());
        }

        return missing.AddTo(((MapNode)change.New).ChangeValues((_, _) => values.Dequeue()));
    }

    private Node InEntry(string name, EntryChange entry, XmlScope scope)
    {
        Limits.EnsureStack();
        Node value = entry.New!;
        if (entry.Old is null || (XmlText.IsElement(value) && value is not ListNode && value.Span != entry.Old.Span))
        {
            return InArrival(name, value, scope, isNew: entry.Old is null);
        }

        if (entry.Inner is { Entries: not null } inner)
        {
            return InChange(name, inner, scope);
        }

        // One element has become several, or the other way round.
        if (entry.Old is ListNode != value is ListNode)
        {
            return InRepetitions(name, entry.Old, value, scope);
        }

        return InArrival(name, value, scope, isNew: false);
    }

    private Node InRepetitions(string name, Node old, Node value, XmlScope scope)
    {
        if (Change.Between(XmlShape.Repetitions(old), XmlShape.Repetitions(value), NodePath.Root) is not { } change)
        {
            return value;
        }

        ListNode declared = (ListNode)InChange(name, change, scope);
        return value is ListNode ? declared : declared[0];
    }

    private Node InArrival(string name, Node value, XmlScope scope, bool isNew)
    {
        if (value is ListNode repetitions)
        {
            return repetitions.ChangeItems(item => InArrival(name, item, scope, isNew));
        }

        bool keepsName = XmlText.IsElement(value) && XmlText.NameOf(value) == name;
        XmlMissingPrefixes missing = new(_ancestry, scope) { GivenPrefix = keepsName ? null : XmlShape.PrefixOf(name) };
        missing.Gather(name, value, XmlScope.Empty, mayRebind: isNew && value is MapNode);
        Node declared = missing.AddTo(value);
        if (value.IsAsRead || declared is not MapNode element)
        {
            return declared;
        }

        // Children from different places may disagree about a prefix.
        scope = scope.Enter(element);
        return element.ChangeValues(InChild);

        Node InChild(string key, Node child) => XmlShape.IsChild(key) ? InArrival(key, child, scope, isNew) : child;
    }
}

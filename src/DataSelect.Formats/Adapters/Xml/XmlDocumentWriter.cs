namespace DataSelect.Formats;

/// <summary>Writes a whole document, which must have one root element and declare each prefix that it uses.</summary>
internal sealed class XmlDocumentWriter(WriteContext context)
{
    private const string WrapperName = "doc";
    private const int DefaultIndent = 2;

    private readonly HashSet<string> _declared = ["xml", "xmlns"];

    // One value for each text whose DTD the output depends on.
    private readonly Dictionary<SourceText, Node> _usersOfEntities = [];

    public void Write(Node root)
    {
        if (root is not MapNode map)
        {
            throw context.CannotHold(root, "is not a map, which XML needs; --wrap KEY names its element");
        }

        MapNode document = XmlFragments.Unwrap(map);
        string name = WrapperName;
        Node element = document;
        if (XmlShape.HasOneRoot(document))
        {
            name = document.Keys[0];
            element = document.Values[0];
        }

        Inspect(name, element);
        if (element is ListNode { Count: 1 } onlyRepetition)
        {
            element = onlyRepetition[0];
        }

        SourceText? original = OriginalOf(document, element);
        WriteProlog(original);
        WriteRoot(name, element, document);
        if (original is not null)
        {
            WriteLines(XmlProlog.Below(original));
        }

        WarnOfInstructions(XmlText.IsFromXml(document) ? document : element);
    }

    /// <summary>The text that the data is the whole of, and not only a part; else null.</summary>
    private static SourceText? OriginalOf(MapNode document, Node element)
    {
        if (XmlText.IsDocument(document))
        {
            return document.Span.Source;
        }

        if (element == document || !XmlText.IsFromXml(element))
        {
            return null;
        }

        SourceText source = element.Span.Source!;
        bool isWhole = XmlText.IsDocument(element) || element.Span.EntryStart == XmlText.NextTag(source, 0);
        return isWhole ? source : null;
    }

    private void WriteProlog(SourceText? original)
    {
        string? doctype = null;
        if (original is not null)
        {
            doctype = XmlProlog.Doctype(original);
            WriteLines(XmlProlog.Above(original));
        }

        // A part of a document needs its DOCTYPE only for the entities.
        foreach ((SourceText source, Node value) in _usersOfEntities)
        {
            string? needed = XmlProlog.Doctype(source);
            if (doctype is null && needed is not null)
            {
                doctype = needed;
                WriteLines([doctype]);
            }

            if (doctype is null || (needed is not null && needed != doctype))
            {
                throw context.CannotHold(value, "refers to an entity, but this document lacks the DTD that has it");
            }
        }
    }

    private void WriteRoot(string name, Node element, Node document)
    {
        XmlNodeWriter writer = new(context, context.Output)
        {
            Escaper = new XmlEscaper(context, document),
            Ancestry = new XmlAncestry(),
            Step = new string(' ', context.Options.Indent ?? DefaultIndent),
        };
        writer.WriteElement(name, element, indent: context.Options.Compact ? null : "");
        context.Output.Write('\n');
    }

    private void WriteLines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            context.Output.Write(line + "\n");
        }
    }

    private void WarnOfInstructions(Node written)
    {
        if (XmlText.IsFromXml(written) && XmlProlog.HasInnerInstruction(written))
        {
            context.Warn(written, "written afresh, the processing instructions inside elements are left out");
        }
    }

    /// <summary>Refuses a prefix that is not declared, and notes the values that refer to entities.</summary>
    private void Inspect(string name, Node value)
    {
        Limits.EnsureStack();
        if (XmlLayout.ReferencesIn(value) is not null)
        {
            _usersOfEntities.TryAdd(value.Span.Source!, value);
        }

        List<string> declaredHere = Declare(value, _declared);

        // Each of several repetitions may declare the prefix of its name for itself.
        bool isRepetitions = value is ListNode { Count: > 0 };
        if (!isRepetitions && XmlShape.PrefixOf(name) is { } prefix && !_declared.Contains(prefix))
        {
            throw context.CannotHold(
                value,
                $"has the name {JsonText.Quote(name)}, but no -xmlns:{prefix} declares its prefix");
        }

        for (int i = 0; i < value.Children.Length; i++)
        {
            string childName = value is MapNode map ? map.Keys[i] : name;
            Inspect(childName, value.Children[i]);
        }

        _declared.ExceptWith(declaredHere);
    }

    /// <summary>Adds the prefixes that an element declares, and returns those that no outer one has.</summary>
    private static List<string> Declare(Node element, HashSet<string> declared)
    {
        List<string> added = [];
        if (element is not MapNode map)
        {
            return added;
        }

        foreach (string key in map.Keys)
        {
            if (!key.StartsWith(XmlShape.PrefixDeclaration, StringComparison.Ordinal))
            {
                continue;
            }

            string prefix = key[XmlShape.PrefixDeclaration.Length..];
            if (declared.Add(prefix))
            {
                added.Add(prefix);
            }
        }

        return added;
    }
}

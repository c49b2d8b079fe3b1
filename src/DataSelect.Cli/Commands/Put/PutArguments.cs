using DataSelect.Plugins;

namespace DataSelect.Cli;

/// <summary>Makes the node that a <c>put</c> stores, which may depend on what it replaces and on the format.</summary>
internal delegate Node PutValue(Node? replaced, IDataFormat? format);

/// <summary>Reads the type and the value of a <c>put</c> from the command line.</summary>
internal static class PutArguments
{
    /// <summary>The type from the first operand or from <c>-t</c>, or null if there is none.</summary>
    public static string? TakeType(Invocation call)
    {
        if (StartsWithType(call))
        {
            return call.Take("TYPE");
        }

        string[] types = call.Texts(call.Flags.Type);
        if (types.Length > 1)
        {
            throw new UsageException("only put object takes several -t");
        }

        return types.FirstOrDefault();
    }

    public static PutValue Take(Invocation call, string? type)
    {
        call.RefuseTogether(call.Flags.PutValue, call.Flags.ValueFile);
        if (type == "object")
        {
            return TakeObject(call);
        }

        string text = TakeText(call, type);
        return type switch
        {
            null => (replaced, format) => ValueText.Infer(text, replaced, format),
            "document" => DocumentValue(call, text),
            _ => TypedValue(call, type, text),
        };
    }

    // The name of a type can also be a selector, as in "put date today".
    private static bool StartsWithType(Invocation call)
    {
        if (call.Operands is not [string word, ..] || !ValueText.Types.Contains(word))
        {
            return false;
        }

        // Only "object" goes with -t, which then gives the types of its entries.
        if (call.Has(call.Flags.Type) && word != "object")
        {
            return false;
        }

        bool selectorFollows = call.Operands is [_, ['.' or '[' or '$', ..], ..];
        int operandsAfterWord = call.Operands.Count - 1;
        return selectorFollows || operandsAfterWord >= OperandsNeededAfter(word, call);
    }

    private static int OperandsNeededAfter(string type, Invocation call)
    {
        Flags flags = call.Flags;
        int needed = 0;
        if (!call.Has(flags.Selector))
        {
            needed++;
        }

        bool hasValueFlag = call.Has(flags.PutValue) || call.Has(flags.ValueFile);
        if (!hasValueFlag && type is not ("null" or "object"))
        {
            needed++;
        }

        return needed;
    }

    private static string TakeText(Invocation call, string? type)
    {
        if (call.Text(call.Flags.PutValue) is { } text)
        {
            return text;
        }

        if (call.Text(call.Flags.ValueFile) is { } file)
        {
            LoadOptions asOneString = new() { Format = new WholeText(), Limits = call.Settings.Load.Limits };
            return new Input(file, call).Load(asOneString).Root.ToString();
        }

        if (type == "null")
        {
            return "null";
        }

        return call.Take("VALUE");
    }

    private static PutValue TypedValue(Invocation call, string type, string text)
    {
        Node value = ValueText.Parse(type, text, call);
        return (replaced, _) =>
        {
            // A file mode such as 0755 keeps its zero where the old value had one.
            if (HasLeadingZero(replaced) && value.Kind == NodeKind.Number && text.All(char.IsAsciiDigit))
            {
                return ScalarNode.Create(NodeKind.Number, text);
            }

            // In YAML, 0o600 is spelled like the octal that it replaces.
            bool isOctal = value.Kind == NodeKind.Number && text.StartsWith("0o", StringComparison.Ordinal);
            if (isOctal && YamlFormat.Infer(text, replaced) is { Kind: NodeKind.Number } alike)
            {
                return alike;
            }

            return value;
        };
    }

    private static bool HasLeadingZero(Node? node) =>
        node is ScalarNode { IsInteger: true, Text: ['0', >= '0' and <= '9', ..] };

    // Without -d the text is in the format of the file that it goes into, so it is parsed again when that changes.
    private static PutValue DocumentValue(Invocation call, string text)
    {
        IDataFormat? namedFormat = null;
        if (call.Text(call.Flags.DocumentFormat) is { } name)
        {
            namedFormat = call.Settings.Load.Formats.Get(name);
        }

        Node? parsed = null;
        IDataFormat? parsedFor = null;
        return (_, fileFormat) =>
        {
            if (parsed is null || parsedFor != fileFormat)
            {
                parsed = ParseDocument(text, namedFormat, fileFormat, call);
                parsedFor = fileFormat;
            }

            return parsed;
        };
    }

    private static Node ParseDocument(string text, IDataFormat? namedFormat, IDataFormat? fileFormat, Invocation call)
    {
        Node value = ValueText.ParseDocument(text, FormatOfValue(namedFormat, fileFormat), call);

        // Brackets are the only way to type a collection on one line, so they do not say how it should look.
        bool isOneLine = !text.Contains('\n', StringComparison.Ordinal);
        bool isForYaml = namedFormat is null && (fileFormat is YamlFormat || fileFormat?.Name == "markdown");
        return isOneLine && isForYaml ? ValueText.WithoutLayout(value) : value;
    }

    // XML that goes into XML may use the prefixes and entities that the file declares.
    private static IDataFormat? FormatOfValue(IDataFormat? namedFormat, IDataFormat? fileFormat)
    {
        // A value for front matter is no page, so its content tells its format.
        if (namedFormat is null && fileFormat?.Name == "markdown")
        {
            return null;
        }

        IDataFormat? format = namedFormat ?? fileFormat;
        if (format is XmlFormat xml && fileFormat is XmlFormat)
        {
            return xml with { IsFragment = true };
        }

        return format;
    }

    private static PutValue TakeObject(Invocation call)
    {
        string[] types = call.Texts(call.Flags.Type);
        List<(string Key, string Text)> pairs = call.Operands.ConvertAll(SplitPair);
        call.Operands.Clear();

        if (types.Length > 1 && types.Length != pairs.Count)
        {
            throw new UsageException(
                $"there are {types.Length} -t for {pairs.Count} KEY=VALUE; give one for each, one for all, or none");
        }

        KeyValuePair<string, Node> EntryAt(int index, IDataFormat? format)
        {
            (string key, string text) = pairs[index];
            Node value = types switch
            {
                [] => ValueText.Infer(text, replaced: null, format),
                [string typeOfAll] => ValueText.Parse(typeOfAll, text, call),
                _ => ValueText.Parse(types[index], text, call),
            };
            return KeyValuePair.Create(key, value);
        }

        return (_, format) => MapNode.Create(pairs.Select((_, index) => EntryAt(index, format)));
    }

    private static (string Key, string Text) SplitPair(string operand)
    {
        if (operand.Split('=', count: 2) is not [string key, string text])
        {
            throw new UsageException($"{JsonText.Quote(operand)} is not KEY=VALUE; put object takes its file with -f");
        }

        return (key, text);
    }

    /// <summary>A file as one string, so that a value file is decoded like any other input.</summary>
    private sealed class WholeText : IDataFormat
    {
        public string Name => "value";

        public Node Read(ReadContext context) => context.Source.ToString();

        public void Write(Node root, WriteContext context) => context.Output.Write(root.ToString());
    }
}

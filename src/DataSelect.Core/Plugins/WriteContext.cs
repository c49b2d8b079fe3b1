using DataSelect.Editing;

namespace DataSelect.Plugins;

/// <summary>One output, to which documents are written afresh: its buffer, options and warnings.</summary>
public sealed class WriteContext
{
    private readonly HashSet<string> _warned = [];

    /// <summary>Starts an output.</summary>
    public WriteContext(TextOutput output, WriteOptions? options = null)
        : this(Node.Null, output, options ?? new WriteOptions())
    {
    }

    internal WriteContext(Node root, TextOutput output, WriteOptions options)
    {
        Root = root;
        Output = output;
        Options = options;
    }

    /// <summary>Where the text goes.</summary>
    public TextOutput Output { get; private set; }

    /// <summary>The style that was asked for.</summary>
    /// <remarks>Sorting, dropping nulls and wrapping are done before a writer is called.</remarks>
    public WriteOptions Options { get; }

    /// <summary>
    /// The document written before this one, for formats that separate documents; null for the first.
    /// </summary>
    public Node? Previous { get; private set; }

    /// <summary>Whatever a writer wants to remember from one document to the next.</summary>
    public object? State { get; set; }

    /// <summary>What the writers have warned of so far.</summary>
    public IReadOnlyList<DataWarning> Warnings => WarningList;

    internal WarningList WarningList { get; } = [];

    /// <summary>What paths in messages start from.</summary>
    internal Node Root { get; set; }

    private NodePath RootPath { get; set; } = NodePath.Root;

    /// <summary>Writes data afresh. A list of documents becomes several documents where the format has them.</summary>
    /// <param name="root">The data, to which the options have not been applied yet.</param>
    /// <param name="format">The format to write it in.</param>
    /// <param name="path">Where the data stands in its document, for messages.</param>
    /// <exception cref="ConversionException">The format cannot hold one of the values.</exception>
    public void Write(Node root, IDataFormat format, NodePath? path = null)
    {
        ArgumentNullException.ThrowIfNull(root);
        ArgumentNullException.ThrowIfNull(format);
        RootPath = path ?? NodePath.Root;

        bool hasDecor = Counterparts.HasDecor(root);
        Node prepared = WritePreparation.Prepare(root, format, this);
        if (hasDecor || Options.KeepComments)
        {
            Output.Write(FreshText.Finish(WriteAside(prepared, format), prepared, format, this).Span);
            return;
        }

        WriteDocuments(prepared, format);
    }

    /// <summary>Writes one list from items that are still being read, in constant memory if the format can.</summary>
    public void WriteItems(IEnumerable<Node> items, IDataFormat format)
    {
        ArgumentNullException.ThrowIfNull(format);
        if (Options.Wrap is not null || Options.KeepComments)
        {
            Write(ListNode.Create(items), format);
            return;
        }

        IEnumerable<Node> prepared = items
            .Where(item => WritePreparation.IsWritten(item, Options))
            .Select(item => WritePreparation.Prepare(item, format, this));
        format.WriteItems(prepared, this);
    }

    /// <summary>An error that names the path and place of <paramref name="value"/>, for the caller to throw.</summary>
    /// <param name="value">The value that the format cannot hold.</param>
    /// <param name="reason">What follows the path in the message, such as "is null, which TOML cannot hold".</param>
    public ConversionException CannotHold(Node value, string reason)
    {
        ArgumentNullException.ThrowIfNull(value);
        return new ConversionException($"{NameOf(value)} {reason}", value.Span.StartOnly);
    }

    /// <summary>Records a warning at <paramref name="value"/>, unless the same words were recorded before.</summary>
    public void Warn(Node value, string reason)
    {
        ArgumentNullException.ThrowIfNull(value);

        // Remembering reasons that the list no longer takes would only cost memory.
        if (WarningList.IsFull)
        {
            return;
        }

        bool isNew = _warned.Add(reason);
        if (isNew)
        {
            WarningList.Add(reason, value.Span);
        }
    }

    /// <summary>Takes over the warnings of a part that another format has written or edited.</summary>
    public void Warn(IEnumerable<DataWarning> warnings) =>
        WarningList.AddRange(warnings.Where(warning => _warned.Add(warning.Reason)));

    private ReadOnlyMemory<byte> WriteAside(Node root, IDataFormat format)
    {
        TextOutput output = Output;
        Output = new TextOutput();
        try
        {
            WriteDocuments(root, format);
            return Output.Pending;
        }
        finally
        {
            Output = output;
        }
    }

    private void WriteDocuments(Node root, IDataFormat format)
    {
        bool isSeveral = root.Hints.HasFlag(NodeHints.Documents) && format.Traits.HasFlag(FormatTraits.Documents);
        if (!isSeveral)
        {
            WriteDocument(root, format);
            return;
        }

        foreach (Node document in Children.Of(root))
        {
            WriteDocument(document, format);
        }
    }

    private void WriteDocument(Node document, IDataFormat format)
    {
        format.Write(document, this);
        Previous = document;
    }

    private string NameOf(Node value)
    {
        NodePath? path = RootPath.Search(Root, value);
        return path switch
        {
            null => "a value",
            { Parent: null } => "the root",
            _ => path.ToString(),
        };
    }
}

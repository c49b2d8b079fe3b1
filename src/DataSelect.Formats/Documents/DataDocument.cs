using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json.Serialization.Metadata;
using DataSelect.Formats;

namespace DataSelect;

/// <summary>A loaded document: its text, its format and its current root. <see cref="DataFile"/> opens one.</summary>
/// <remarks>Any number of threads may read a document that none of them changes.</remarks>
public sealed class DataDocument
{
    private readonly List<DataWarning> _warnings;
    private readonly LoadOptions _options;
    private readonly DocumentView _view;
    private readonly DocumentBytes _bytes;
    private readonly Lock _rendering = new();
    private ParsedText _text;
    private Node _whole;
    private Node _root;

    private DataDocument(DocumentBytes bytes, FileTarget? target, LoadOptions options, List<DataWarning> warnings)
    {
        (_bytes, Target, _options, _warnings) = (bytes, target, options, warnings);
        IDataFormat format = options.FormatByName(options.Name) ?? options.FormatByContent(bytes.Source);
        _view = new DocumentView(options.MergeDocuments && !format.Traits.HasFlag(FormatTraits.Records), options.DocumentIndex);
        Adopt(ParsedText.Read(bytes.Source, format, options.Strict, options.Limits));
        Saved = bytes.Original;
    }

    /// <summary>The format that the document was read in.</summary>
    public IDataFormat Format => _text.Format;

    /// <summary>The file that it was loaded from, as that was named, or null. It stays bound to that file when the working folder changes.</summary>
    public string? Path => Target?.Name;

    /// <summary>What reading, editing and writing it have warned of so far.</summary>
    public IReadOnlyList<DataWarning> Warnings => _warnings;

    /// <summary>The data. Setting it is an edit like any other: the text of whatever survives is kept.</summary>
    public Node Root
    {
        get => _root;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            Node whole = value == _root ? _whole : _view.Store(value, _whole, Format);
            if (_text.HasAliases)
            {
                // Aliases must show what was put into their anchors at once, and only reading the text again does that.
                Adopt(_text.Edit(whole));
            }
            else
            {
                (_whole, _root) = (whole, value);
            }
        }
    }

    /// <summary>The documents of an input that has several, or else just the root.</summary>
    public IReadOnlyList<Node> Documents => _root.IsDocuments ? (ListNode)_root : [_root];

    /// <summary>What the file held when it was last loaded or saved; null when it did not exist.</summary>
    internal FileContent? Saved { get; private set; }

    internal FileTarget? Target { get; }

    internal string Name => _options.Name ?? "input";

    /// <summary>The first match of a selector, as a .NET value or a <see cref="Node"/>.</summary>
    /// <exception cref="NotFoundException">Nothing matches.</exception>
    /// <exception cref="ConversionException">The match is not of that type.</exception>
    public T Get<T>(string selector) => Get<T>(Parse(selector));

    /// <inheritdoc cref="Get{T}(string)"/>
    public T Get<T>(Selector selector) => (First(selector) ?? throw selector.NotFound(_root)).GetValue<T>();

    /// <summary>The first match of a selector, bound to a type of your own as <see cref="Node.GetValue{T}(JsonTypeInfo{T})"/> does.</summary>
    /// <inheritdoc cref="Get{T}(string)" path="/exception"/>
    public T Get<T>(string selector, JsonTypeInfo<T> type) => Get(Parse(selector), type);

    /// <inheritdoc cref="Get{T}(string, JsonTypeInfo{T})"/>
    public T Get<T>(Selector selector, JsonTypeInfo<T> type) => Get<Node>(selector).GetValue(type);

    /// <summary>Like <see cref="Get{T}(string)"/>, but returns false when nothing matches or the match is not of that type.</summary>
    public bool TryGet<T>(string selector, [MaybeNullWhen(false)] out T value) => TryGet(Parse(selector), out value);

    /// <inheritdoc cref="TryGet{T}(string, out T)"/>
    public bool TryGet<T>(Selector selector, [MaybeNullWhen(false)] out T value)
    {
        value = default;
        return First(selector)?.TryGetValue(out value) == true;
    }

    /// <summary>All the matches of a selector in document order, found as they are asked for.</summary>
    public IEnumerable<SelectorMatch> Select(string selector) => Select(Parse(selector));

    /// <inheritdoc cref="Select(string)"/>
    public IEnumerable<SelectorMatch> Select(Selector selector) => NotNull(selector).Select(_root);

    /// <summary>Sets the first match, creating the maps and lists on the way. Strings, numbers and booleans convert to nodes.</summary>
    /// <exception cref="NotFoundException">A condition or wildcard matches nothing.</exception>
    /// <exception cref="EditException">The put would replace a scalar to make room, or leave a gap in a list.</exception>
    public void Put(string selector, Node? value) => Put(Parse(selector), value);

    /// <inheritdoc cref="Put(string, Node?)"/>
    public void Put(Selector selector, Node? value) => Root = NotNull(selector).Put(_root, value ?? Node.Null);

    /// <summary>Sets the first match to an object. Entries that stay the same keep their text, and those that the type lacks are deleted.</summary>
    /// <inheritdoc cref="Put(string, Node?)" path="/exception"/>
    public void Put<T>(string selector, T value, JsonTypeInfo<T> type) => Put(Parse(selector), value, type);

    /// <inheritdoc cref="Put{T}(string, T, JsonTypeInfo{T})"/>
    public void Put<T>(Selector selector, T value, JsonTypeInfo<T> type) => Put(selector, Node.FromValue(value, type));

    /// <summary>Like <see cref="Put(string, Node?)"/>, for every match.</summary>
    public void PutAll(string selector, Node? value) => PutAll(Parse(selector), value);

    /// <inheritdoc cref="PutAll(string, Node?)"/>
    public void PutAll(Selector selector, Node? value) => Root = NotNull(selector).Put(_root, value ?? Node.Null, new PutOptions { Scope = MatchScope.All });

    /// <summary>Deletes the first match.</summary>
    /// <exception cref="NotFoundException">Nothing matches.</exception>
    public void Delete(string selector) => Delete(Parse(selector));

    /// <inheritdoc cref="Delete(string)"/>
    public void Delete(Selector selector) => Root = NotNull(selector).Delete(_root);

    /// <summary>Deletes every match.</summary>
    /// <exception cref="NotFoundException">Nothing matches.</exception>
    public void DeleteAll(string selector) => DeleteAll(Parse(selector));

    /// <inheritdoc cref="DeleteAll(string)"/>
    public void DeleteAll(Selector selector) => Root = NotNull(selector).Delete(_root, MatchScope.All);

    /// <summary>The results of a jq expression for each of <see cref="Documents"/> in turn. The document does not change.</summary>
    /// <inheritdoc cref="JqExpression.Evaluate" path="/exception"/>
    public IReadOnlyList<Node> Evaluate(string expression, EvaluationOptions? options = null, CancellationToken cancellationToken = default) =>
        Evaluate(JqExpression.Parse(expression, _options.Limits), options, cancellationToken);

    /// <inheritdoc cref="Evaluate(string, EvaluationOptions?, CancellationToken)"/>
    public IReadOnlyList<Node> Evaluate(JqExpression expression, EvaluationOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(expression);
        return [.. Documents.SelectMany(document => expression.Evaluate(document, WithFormats(options), cancellationToken))];
    }

    /// <summary>Replaces each of <see cref="Documents"/> with the result of a jq expression. One of several is removed when it gives no result.</summary>
    /// <inheritdoc cref="JqExpression.Update" path="/exception"/>
    public void Update(string expression, EvaluationOptions? options = null, CancellationToken cancellationToken = default) =>
        Update(JqExpression.Parse(expression, _options.Limits), options, cancellationToken);

    /// <inheritdoc cref="Update(string, EvaluationOptions?, CancellationToken)"/>
    public void Update(JqExpression expression, EvaluationOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(expression);
        Node[] results = [.. Documents.Select(document => expression.Update(document, WithFormats(options), cancellationToken)).OfType<Node>()];
        Root = results.Length == 0 ? throw new EditException("the expression gives no result, which would leave no document; to change a part, assign to it, as in (.[] | select(…)).key = VALUE")
            : _root.IsDocuments ? ListNode.Create(results, _root.Hints)
            : results[0];
    }

    /// <summary>Sets the comment on the line of the entries at <paramref name="paths"/>. Empty text removes it.</summary>
    /// <exception cref="EditException">The format has no comments, an entry has no place for one, or the text is not one line.</exception>
    public void SetComment(IEnumerable<NodePath> paths, string comment)
    {
        ParsedText text = Edited(new WriteOptions());
        Adopt(text.SetComments(paths.Select(path => path.Find(_root) ?? throw new EditException($"{path} is not an entry of its own in {Format.Name}, so it cannot take a comment")), comment));
    }

    /// <summary>Sets the comment on the line of every match. Empty text removes it.</summary>
    /// <exception cref="NotFoundException">Nothing matches.</exception>
    /// <inheritdoc cref="SetComment(IEnumerable{NodePath}, string)" path="/exception"/>
    public void SetComment(string selector, string comment)
    {
        Selector parsed = Parse(selector);
        SetComment(parsed.Select(_root).Select(match => match.Path).ToArray() is { Length: > 0 } paths ? paths : throw parsed.NotFound(_root), comment);
    }

    /// <summary>The original text, byte order mark included, with just the edits made.</summary>
    /// <exception cref="EditException">An edit cannot be made exactly.</exception>
    /// <exception cref="ConversionException">The format cannot hold one of the new values.</exception>
    public string ToText() => (_bytes.HasMark ? "\uFEFF" : "") + Edited(new WriteOptions()).Source;

    /// <summary>The root written afresh in <paramref name="format"/>, without the comments and layout of the source.</summary>
    /// <exception cref="ConversionException">The format cannot hold one of the values.</exception>
    public string ToText(IDataFormat format, WriteOptions? options = null) => Encoding.UTF8.GetString(Afresh(_root, format, options).Span);

    /// <summary>The values by keys such as <c>Logging:Level</c>, for <c>AddInMemoryCollection</c>.</summary>
    /// <remarks>As in .NET's own providers, <c>__</c> separates the keys of a .env file, and XML's root element is left out.</remarks>
    /// <exception cref="ConversionException">Two keys differ only in letter case.</exception>
    public IReadOnlyDictionary<string, string?> ToConfiguration() => ConfigurationKeys.Of(_root, Format);

    /// <summary>What saving would change, as a unified diff; empty when it would change nothing.</summary>
    public string ToDiff(SaveOptions? options = null) => DataFile.ToDiff([this], options);

    /// <summary>Replaces the file that the document came from, atomically. A file that would not change is not touched.</summary>
    /// <exception cref="DataFileException">The file cannot be written, or someone else has changed it since it was loaded.</exception>
    /// <inheritdoc cref="ToText()" path="/exception"/>
    public void Save(SaveOptions? options = null)
    {
        if (Path is null)
        {
            throw new DataFileException("this document did not come from a file; use SaveAs", _options.Name);
        }

        if (DocumentCommit.Save([this], options ?? new SaveOptions(), holdsLock: false) is { } stale)
        {
            throw FileErrors.Changed(stale);
        }
    }

    /// <summary>Creates or replaces another file, atomically, in the format that its name stands for or else in this one.</summary>
    /// <inheritdoc cref="Save" path="/exception"/>
    public void SaveAs(string path, SaveOptions? options = null)
    {
        FileTarget output = FileTarget.Of(path);
        options ??= new SaveOptions();
        if (output.Entry == Target?.Entry && !output.NamesDescriptor)
        {
            Save(options);
            return;
        }

        FileContent content = Render(options with { Format = options.Format ?? _options.Formats.FindByFileName(path) });
        _warnings.AddRange(DataFile.Replace(output, content.WriteTo));
    }

    /// <summary>Writes what <see cref="Save"/> would to a stream, and leaves that open.</summary>
    /// <inheritdoc cref="ToText()" path="/exception"/>
    public void WriteTo(Stream stream, SaveOptions? options = null) => Render(options ?? new SaveOptions()).WriteTo(stream ?? throw new ArgumentNullException(nameof(stream)));

    /// <inheritdoc cref="WriteTo"/>
    public Task WriteToAsync(Stream stream, SaveOptions? options = null, CancellationToken cancellationToken = default) =>
        Render(options ?? new SaveOptions()).WriteToAsync(stream ?? throw new ArgumentNullException(nameof(stream)), cancellationToken);

    /// <summary>Like <see cref="Save"/>, on another thread. Once it has started, it is not cancelled half-way.</summary>
    public Task SaveAsync(SaveOptions? options = null, CancellationToken cancellationToken = default) => Task.Run(() => Save(options), cancellationToken);

    /// <summary>Like <see cref="SaveAs"/>, on another thread. Once it has started, it is not cancelled half-way.</summary>
    public Task SaveAsAsync(string path, SaveOptions? options = null, CancellationToken cancellationToken = default) => Task.Run(() => SaveAs(path, options), cancellationToken);

    internal static DataDocument Decode(ReadOnlyMemory<byte>? bytes, FileTarget? target, LoadOptions options, IEnumerable<DataWarning>? earlier = null)
    {
        List<DataWarning> warnings = [.. earlier ?? []];
        DocumentBytes decoded = new(bytes, options, warnings);
        try
        {
            return new DataDocument(decoded, target, options, warnings);
        }
        catch (DataFormatException error) when (warnings.Count > 0)
        {
            // A wrong guess at the encoding is the likely cause, and its warning would go unseen.
            throw new DataFormatException($"{error.Reason}. Note: on line {warnings[0].Location.Line}, {warnings[0].Reason}", error);
        }
    }

    internal FileContent Render(SaveOptions options)
    {
        IDataFormat format = options.Format ?? Format;
        if (options.Style.Reformats || format.Name != Format.Name)
        {
            WarnOnce(_bytes.CheckRewriting(Format));
            return new FileContent(default, Afresh(_whole, format, options.Style));
        }

        SourceText text = Edited(options.Style).Source;
        FileContent content = _bytes.Encode(text);
        WarnOnce(_bytes.CheckDetection(text, content));
        return content;
    }

    /// <summary>The hunks of a unified diff from what the file holds to what saving would write.</summary>
    internal string Hunks(SaveOptions options)
    {
        string hunks = UnifiedDiff.Hunks(_bytes.TextOf(Saved ?? default), _bytes.TextOf(Render(options)));
        WarnOnce(_bytes.CheckDiff(hunks));
        return hunks;
    }

    internal void MarkSaved(FileContent content, IEnumerable<DataWarning> warnings)
    {
        Saved = content;
        _warnings.AddRange(warnings);
    }

    /// <summary>The edited text for printing: UTF-8, unless the text itself declares another encoding. Null when the root is only a part.</summary>
    internal ReadOnlyMemory<byte>? AsWritten() => _root != _whole ? default(ReadOnlyMemory<byte>?) : _bytes.ForDisplay(Edited(new WriteOptions()).Source);

    /// <summary>Like <see cref="AsWritten()"/>, as if the root were <paramref name="edited"/>.</summary>
    internal ReadOnlyMemory<byte>? AsWritten(Node edited) => _root != _whole ? default(ReadOnlyMemory<byte>?) : _bytes.ForDisplay(_text.Edit(edited).Source);

    private static Selector NotNull(Selector selector) => selector ?? throw new ArgumentNullException(nameof(selector));

    private EvaluationOptions WithFormats(EvaluationOptions? options) =>
        options?.Formats is not null ? options : (options ?? new EvaluationOptions { Limits = _options.Limits }) with { Formats = _options.Formats };

    private void WarnOnce(DataWarning? warning)
    {
        lock (_rendering)
        {
            if (warning is not null && !_warnings.Contains(warning))
            {
                _warnings.Add(warning);
            }
        }
    }

    private Selector Parse(string selector) => Selector.Parse(selector, _options.Limits);

    private Node? First(Selector selector) => NotNull(selector).Select(_root).FirstOrDefault().Node;

    private ReadOnlyMemory<byte> Afresh(Node root, IDataFormat format, WriteOptions? options)
    {
        WriteContext context = new(new TextOutput(), options);
        context.Write(root, format);
        lock (_rendering)
        {
            _warnings.AddRange(context.Warnings);
        }

        return context.Output.Pending;
    }

    private ParsedText Edited(WriteOptions style)
    {
        lock (_rendering)
        {
            Adopt(_text.Edit(_whole, style));
            return _text;
        }
    }

    [MemberNotNull(nameof(_text), nameof(_whole), nameof(_root))]
    private void Adopt(ParsedText text)
    {
        _warnings.AddRange(text == _text ? [] : text.Warnings);
        (_text, _whole, _root) = (text, text.Root, _view.Show(text.Root));
    }
}

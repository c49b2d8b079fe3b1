using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization.Metadata;
using DataSelect.Formats;

namespace DataSelect;

/// <summary>A loaded document: its text, its format and its current root. <see cref="DataFile"/> opens one.</summary>
/// <remarks>Any number of threads may read a document that none of them changes.</remarks>
public sealed class DataDocument
{
    private readonly DocumentWarnings _warnings;
    private readonly DocumentState _state;
    private readonly DocumentQueries _queries;
    private readonly DocumentRenderer _renderer;

    internal DataDocument(
        ParsedText text,
        FormatChoice choice,
        DocumentBytes bytes,
        FileTarget? target,
        LoadOptions options,
        DocumentWarnings warnings)
    {
        _warnings = warnings;
        _state = new DocumentState(text, choice, DocumentView.For(text.Format, options), warnings);
        _queries = new DocumentQueries(_state, options) { Warn = warnings.AddOnce };
        _renderer = new DocumentRenderer(_state, bytes, warnings);
        File = new DocumentFile(target, bytes.Original, options, _renderer, warnings);
    }

    /// <summary>The format that the document was read in.</summary>
    public IDataFormat Format => _state.Format;

    /// <summary>
    /// The file that it was loaded from, as that was named, or null. It stays bound to that file when the working
    /// folder changes.
    /// </summary>
    public string? Path => File.Target?.Name;

    /// <summary>What reading, editing and writing it have warned of so far.</summary>
    public IReadOnlyList<DataWarning> Warnings => _warnings.All;

    /// <summary>The data. Setting it is an edit like any other: the text of whatever survives is kept.</summary>
    public Node Root
    {
        get => _state.Root;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            _state.SetRoot(value);
        }
    }

    /// <summary>The documents of an input that has several, or else just the root.</summary>
    public IReadOnlyList<Node> Documents => _state.Documents;

    internal DocumentFile File { get; }

    /// <summary>The first match of a selector, as a .NET value or a <see cref="Node"/>.</summary>
    /// <exception cref="NotFoundException">Nothing matches.</exception>
    /// <exception cref="ConversionException">The match is not of that type.</exception>
    public T Get<T>(string selector) => Get<T>(_queries.ParseSelector(selector));

    /// <inheritdoc cref="Get{T}(string)"/>
    public T Get<T>(Selector selector)
    {
        selector = _queries.Bind(selector);
        return _queries.Get<T>(selector);
    }

    /// <summary>
    /// The first match of a selector, bound to a type of your own as <see cref="Node.GetValue{T}(JsonTypeInfo{T})"/>
    /// does.
    /// </summary>
    /// <inheritdoc cref="Get{T}(string)" path="/exception"/>
    public T Get<T>(string selector, JsonTypeInfo<T> type) => Get(_queries.ParseSelector(selector), type);

    /// <inheritdoc cref="Get{T}(string, JsonTypeInfo{T})"/>
    public T Get<T>(Selector selector, JsonTypeInfo<T> type) => Get<Node>(selector).GetValue(type);

    /// <summary>
    /// Like <see cref="Get{T}(string)"/>, but returns false when nothing matches or the match is not of that type.
    /// </summary>
    public bool TryGet<T>(string selector, [MaybeNullWhen(false)] out T value) =>
        TryGet(_queries.ParseSelector(selector), out value);

    /// <inheritdoc cref="TryGet{T}(string, out T)"/>
    public bool TryGet<T>(Selector selector, [MaybeNullWhen(false)] out T value)
    {
        selector = _queries.Bind(selector);
        return _queries.TryGet(selector, out value);
    }

    /// <summary>All the matches of a selector in document order, found as they are asked for.</summary>
    public IEnumerable<SelectorMatch> Select(string selector) => Select(_queries.ParseSelector(selector));

    /// <inheritdoc cref="Select(string)"/>
    public IEnumerable<SelectorMatch> Select(Selector selector)
    {
        selector = _queries.Bind(selector);
        return selector.Select(Root);
    }

    /// <summary>
    /// Sets the first match, creating the maps and lists on the way. Strings, numbers and booleans convert to nodes.
    /// </summary>
    /// <exception cref="NotFoundException">A condition or wildcard matches nothing.</exception>
    /// <exception cref="EditException">
    /// The put would replace a scalar to make room, or leave a gap in a list.
    /// </exception>
    public void Put(string selector, Node? value) => Put(_queries.ParseSelector(selector), value);

    /// <inheritdoc cref="Put(string, Node?)"/>
    public void Put(Selector selector, Node? value)
    {
        selector = _queries.Bind(selector);
        Root = selector.Put(Root, value ?? Node.Null);
    }

    /// <summary>
    /// Sets the first match to an object. Entries that stay the same keep their text, and those that the type lacks are
    /// deleted.
    /// </summary>
    /// <inheritdoc cref="Put(string, Node?)" path="/exception"/>
    public void Put<T>(string selector, T value, JsonTypeInfo<T> type) =>
        Put(_queries.ParseSelector(selector), value, type);

    /// <inheritdoc cref="Put{T}(string, T, JsonTypeInfo{T})"/>
    public void Put<T>(Selector selector, T value, JsonTypeInfo<T> type) => Put(selector, Node.FromValue(value, type));

    /// <summary>Like <see cref="Put(string, Node?)"/>, for every match.</summary>
    public void PutAll(string selector, Node? value) => PutAll(_queries.ParseSelector(selector), value);

    /// <inheritdoc cref="PutAll(string, Node?)"/>
    public void PutAll(Selector selector, Node? value)
    {
        selector = _queries.Bind(selector);
        Root = selector.Put(Root, value ?? Node.Null, new PutOptions { Scope = MatchScope.All });
    }

    /// <summary>Deletes the first match.</summary>
    /// <exception cref="NotFoundException">Nothing matches.</exception>
    public void Delete(string selector) => Delete(_queries.ParseSelector(selector));

    /// <inheritdoc cref="Delete(string)"/>
    public void Delete(Selector selector)
    {
        selector = _queries.Bind(selector);
        Root = selector.Delete(Root);
    }

    /// <summary>Deletes every match.</summary>
    /// <exception cref="NotFoundException">Nothing matches.</exception>
    public void DeleteAll(string selector) => DeleteAll(_queries.ParseSelector(selector));

    /// <inheritdoc cref="DeleteAll(string)"/>
    public void DeleteAll(Selector selector)
    {
        selector = _queries.Bind(selector);
        Root = selector.Delete(Root, MatchScope.All);
    }

    /// <summary>Moves the first match to another place, with its text. Within one map that renames it.</summary>
    /// <inheritdoc cref="Selector.Move" path="/exception"/>
    public void Move(string from, string to) => Move(_queries.ParseSelector(from), _queries.ParseSelector(to));

    /// <inheritdoc cref="Move(string, string)"/>
    public void Move(Selector from, Selector to) => Root = _queries.Bind(from).Move(Root, _queries.Bind(to));

    /// <summary>Copies the first match to another place, with its text.</summary>
    /// <inheritdoc cref="Selector.Copy" path="/exception"/>
    public void Copy(string from, string to) => Copy(_queries.ParseSelector(from), _queries.ParseSelector(to));

    /// <inheritdoc cref="Copy(string, string)"/>
    public void Copy(Selector from, Selector to) => Root = _queries.Bind(from).Copy(Root, _queries.Bind(to));

    /// <summary>
    /// The results of a jq expression for each of <see cref="Documents"/> in turn. The document does not change.
    /// </summary>
    /// <inheritdoc cref="JqExpression.Evaluate" path="/exception"/>
    public IReadOnlyList<Node> Evaluate(
        string expression, EvaluationOptions? options = null, CancellationToken cancellationToken = default) =>
        Evaluate(_queries.ParseExpression(expression), options, cancellationToken);

    /// <inheritdoc cref="Evaluate(string, EvaluationOptions?, CancellationToken)"/>
    public IReadOnlyList<Node> Evaluate(
        JqExpression expression, EvaluationOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(expression);
        return _queries.Evaluate(expression, options, cancellationToken);
    }

    /// <summary>
    /// Replaces each of <see cref="Documents"/> with the result of a jq expression. One of several is removed when it
    /// gives no result.
    /// </summary>
    /// <inheritdoc cref="JqExpression.Update" path="/exception"/>
    public void Update(
        string expression, EvaluationOptions? options = null, CancellationToken cancellationToken = default) =>
        Update(_queries.ParseExpression(expression), options, cancellationToken);

    /// <inheritdoc cref="Update(string, EvaluationOptions?, CancellationToken)"/>
    public void Update(
        JqExpression expression, EvaluationOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(expression);
        Root = _queries.UpdatedRoot(expression, options, cancellationToken);
    }

    /// <summary>
    /// Sets the comment on the line of the entries at <paramref name="paths"/>. Empty text removes it.
    /// </summary>
    /// <exception cref="EditException">
    /// The format has no comments, an entry has no place for one, or the text is not one line.
    /// </exception>
    public void SetComment(IEnumerable<NodePath> paths, string comment) =>
        SetComment(paths, comment, CommentPlace.Line);

    /// <summary>Sets a comment of the entries at <paramref name="paths"/>. Empty text removes it.</summary>
    /// <remarks>A comment above or below an entry may have several lines.</remarks>
    /// <inheritdoc cref="SetComment(IEnumerable{NodePath}, string)" path="/exception"/>
    public void SetComment(IEnumerable<NodePath> paths, string comment, CommentPlace place) =>
        _state.SetComments(paths, comment, place);

    /// <summary>Sets the comment on the line of every match. Empty text removes it.</summary>
    /// <exception cref="NotFoundException">Nothing matches.</exception>
    /// <inheritdoc cref="SetComment(IEnumerable{NodePath}, string)" path="/exception"/>
    public void SetComment(string selector, string comment) => SetComment(selector, comment, CommentPlace.Line);

    /// <summary>Sets the comment above, on the line of, or below every match. Empty text removes it.</summary>
    /// <inheritdoc cref="SetComment(string, string)" path="/exception"/>
    public void SetComment(string selector, string comment, CommentPlace place) =>
        SetComment(_queries.ParseSelector(selector), comment, place);

    /// <inheritdoc cref="SetComment(string, string, CommentPlace)"/>
    public void SetComment(Selector selector, string comment, CommentPlace place = CommentPlace.Line)
    {
        selector = _queries.Bind(selector);
        SetComment(_queries.PathsOf(selector), comment, place);
    }

    /// <summary>A comment of the first match without its markers, or null when it has none there.</summary>
    /// <exception cref="NotFoundException">Nothing matches.</exception>
    public string? GetComment(string selector, CommentPlace place = CommentPlace.Line) =>
        GetComment(_queries.ParseSelector(selector), place);

    /// <inheritdoc cref="GetComment(string, CommentPlace)"/>
    public string? GetComment(Selector selector, CommentPlace place = CommentPlace.Line)
    {
        selector = _queries.Bind(selector);
        return _state.GetComment(selector, place);
    }

    /// <summary>The original text, byte order mark included, with just the edits made.</summary>
    /// <exception cref="EditException">An edit cannot be made exactly.</exception>
    /// <exception cref="ConversionException">The format cannot hold one of the new values.</exception>
    public string ToText() => _renderer.ToEditedText();

    /// <summary>
    /// The root written afresh in <paramref name="format"/>, without the layout of the source.
    /// <see cref="WriteOptions.KeepComments"/> keeps its comments.
    /// </summary>
    /// <exception cref="ConversionException">The format cannot hold one of the values.</exception>
    public string ToText(IDataFormat format, WriteOptions? options = null) => _renderer.ToFreshText(format, options);

    /// <summary>The values by keys such as <c>Logging:Level</c>, for <c>AddInMemoryCollection</c>.</summary>
    /// <remarks>
    /// As in .NET's own providers, <c>__</c> separates the keys of a .env file, and XML's root element is left out.
    /// </remarks>
    /// <exception cref="ConversionException">Two keys differ only in letter case.</exception>
    public IReadOnlyDictionary<string, string?> ToConfiguration() => ConfigurationKeys.Of(Root, Format);

    /// <summary>What saving would change, as a unified diff; empty when it would change nothing.</summary>
    public string ToDiff(SaveOptions? options = null) => DataFile.ToDiff([this], options);

    /// <summary>
    /// Replaces the file that the document came from, atomically. A file that would not change is not touched.
    /// </summary>
    /// <exception cref="DataFileException">
    /// The file cannot be written, or someone else has changed it since it was loaded.
    /// </exception>
    /// <inheritdoc cref="ToText()" path="/exception"/>
    public void Save(SaveOptions? options = null) => File.Save(options ?? new SaveOptions());

    /// <summary>
    /// Creates or replaces another file, atomically, in the format that its name stands for or else in this one.
    /// </summary>
    /// <inheritdoc cref="Save" path="/exception"/>
    public void SaveAs(string path, SaveOptions? options = null) => File.SaveAs(path, options ?? new SaveOptions());

    /// <summary>Writes what <see cref="Save"/> would to a stream, and leaves that open.</summary>
    /// <inheritdoc cref="ToText()" path="/exception"/>
    public void WriteTo(Stream stream, SaveOptions? options = null)
    {
        FileContent content = _renderer.Render(options ?? new SaveOptions());
        ArgumentNullException.ThrowIfNull(stream);
        content.WriteTo(stream);
    }

    /// <inheritdoc cref="WriteTo"/>
    public Task WriteToAsync(Stream stream, SaveOptions? options = null, CancellationToken cancellationToken = default)
    {
        FileContent content = _renderer.Render(options ?? new SaveOptions());
        ArgumentNullException.ThrowIfNull(stream);
        return content.WriteToAsync(stream, cancellationToken);
    }

    /// <summary>
    /// Like <see cref="Save"/>, on another thread. Once it has started, it is not cancelled half-way.
    /// </summary>
    public Task SaveAsync(SaveOptions? options = null, CancellationToken cancellationToken = default) =>
        Task.Run(() => Save(options), cancellationToken);

    /// <summary>
    /// Like <see cref="SaveAs"/>, on another thread. Once it has started, it is not cancelled half-way.
    /// </summary>
    public Task SaveAsAsync(string path, SaveOptions? options = null, CancellationToken cancellationToken = default) =>
        Task.Run(() => SaveAs(path, options), cancellationToken);

    /// <summary>
    /// The edited text for printing: UTF-8, unless the text itself declares another encoding. Null when the root is
    /// only a part.
    /// </summary>
    internal ReadOnlyMemory<byte>? AsWritten() => _renderer.AsWritten();

    /// <summary>Like <see cref="AsWritten()"/>, as if the root were <paramref name="edited"/>.</summary>
    internal ReadOnlyMemory<byte>? AsWritten(Node edited) => _renderer.AsWritten(edited);
}

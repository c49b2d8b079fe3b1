using System.Collections;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>String keys and their values, in the order that they were written.</summary>
public sealed class MapNode : Node, IReadOnlyDictionary<string, Node>
{
    private readonly Provenance? _provenance;
    private ChildArray _values;

    internal MapNode(
        MapKeys keys,
        Node[] values,
        in SourceSpan span = default,
        NodeHints hints = NodeHints.None,
        Provenance? provenance = null)
        : this(keys, new ChildArray(values), span, hints, provenance)
    {
    }

    internal MapNode(
        MapKeys keys,
        in ChildArray values,
        in SourceSpan span,
        NodeHints hints,
        Provenance? provenance = null)
        : base(NodeKind.Map, span, hints)
    {
        Shape = keys;
        _values = values;
        _provenance = provenance;
    }

    /// <summary>The map with no entries.</summary>
    public static MapNode Empty { get; } = new(MapKeys.Empty, []);

    /// <summary>The number of entries.</summary>
    public int Count => _values.Count;

    /// <summary>The keys, in order.</summary>
    public ReadOnlySpan<string> Keys => Shape.Names;

    /// <summary>The values, in the order of <see cref="Keys"/>.</summary>
    public ReadOnlySpan<Node> Values => _values.Nodes;

    /// <inheritdoc/>
    public override string? Tag => _provenance?.Tag;

    IEnumerable<string> IReadOnlyDictionary<string, Node>.Keys => Shape.Names.AsReadOnly();

    IEnumerable<Node> IReadOnlyDictionary<string, Node>.Values => _values.Nodes.AsReadOnly();

    /// <summary>The keys, which other maps may share.</summary>
    internal MapKeys Shape { get; }

    internal override bool IsDeferred => _values.IsDeferred;

    internal override Node Origin => _provenance?.Origin ?? this;

    internal override Repetition? Repetition => _provenance?.Repetition;

    internal override Decor? Decor => _provenance?.Decor;

    internal IEqualityComparer<string>? KeyComparer => _provenance?.KeyComparer;

    internal IReadOnlyDictionary<string, string>? OldKeys => _provenance?.OldKeys;

    /// <summary>The value of <paramref name="key"/>.</summary>
    /// <exception cref="NotFoundException">The map has no such key.</exception>
    public Node this[string key]
    {
        get
        {
            if (Find(key) is { } value)
            {
                return value;
            }

            throw new NotFoundException($"no key {JsonText.Quote(key)}{Spelling.Suggest(key, Shape.Names)}", Location);
        }
    }

    /// <summary>Makes a map. A repeated key keeps its first position and its last value.</summary>
    public static MapNode Create(IEnumerable<KeyValuePair<string, Node>> entries) => Gather(entries).Build();

    /// <summary>Whether the map has <paramref name="key"/>, compared ordinally.</summary>
    public bool ContainsKey(string key) => Shape.IndexOf(key) >= 0;

    /// <summary>Gets the value of <paramref name="key"/>, or returns false when there is none.</summary>
    public bool TryGetValue(string key, [MaybeNullWhen(false)] out Node value)
    {
        value = Find(key);
        return value is not null;
    }

    /// <summary>A map in which <paramref name="key"/> has <paramref name="value"/>. A new key goes last.</summary>
    public MapNode With(string key, Node value)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(value);

        int index = Shape.IndexOf(key);
        if (index < 0)
        {
            return Edited(Shape.Append(key), _values.Insert(Count, value));
        }

        return Edited(Shape, _values.With(index, value));
    }

    /// <summary>A map that lacks <paramref name="key"/>.</summary>
    public MapNode Without(string key)
    {
        int index = Shape.IndexOf(key);
        if (index < 0)
        {
            return this;
        }

        ChildArray values = _values.RemoveAt(index);
        return Edited(Shape.RemoveAt(index, isInEditRun: values.IsInEditRun), values);
    }

    /// <summary>
    /// An edited form of this map with other entries, which keeps its tag and, once saved, its layout.
    /// </summary>
    public MapNode WithEntries(IEnumerable<KeyValuePair<string, Node>> entries) =>
        Gather(entries).Build(Span, HintsAfterEdit, ProvenanceAfterEdit());

    /// <summary>
    /// Passes each key and value through <paramref name="change"/>. Returns this map when no value changes.
    /// </summary>
    public MapNode ChangeValues(Func<string, Node, Node> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        Limits.EnsureStack();

        Node[]? changed = null;
        for (int i = 0; i < Count; i++)
        {
            Node value = change(Shape.Names[i], _values.Nodes[i]);
            if (!ReferenceEquals(value, _values.Nodes[i]))
            {
                changed ??= [.. Values];
                changed[i] = value;
            }
        }

        return changed is null ? this : Rebuild(Shape, changed);
    }

    /// <inheritdoc/>
    public override Node Annotate(SourceSpan span, NodeHints hints, string? tag)
    {
        Provenance? provenance = _provenance;
        if (tag != Tag)
        {
            provenance = new Provenance(tag, _provenance?.Origin) { Decor = Decor };
        }

        return new MapNode(Shape, _values.Nodes, span, hints, provenance);
    }

    /// <summary>Lists the entries in order.</summary>
    public IEnumerator<KeyValuePair<string, Node>> GetEnumerator()
    {
        for (int i = 0; i < Count; i++)
        {
            yield return new(Shape.Names[i], _values.Nodes[i]);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal override Node WithDecor(Decor decor) =>
        new MapNode(Shape, _values, Span, Hints, ProvenanceAfterEdit() with { Decor = decor });

    /// <summary>A map in which an entry has another key. An entry that had that key is gone.</summary>
    internal MapNode Rename(string key, string newKey)
    {
        MapNode map = Without(newKey);
        int index = map.Shape.IndexOf(key);
        ChildArray values = map._values.With(index, map._values[index]);
        MapKeys keys = map.Shape.RenameAt(index, newKey, isInEditRun: values.IsInEditRun);
        return map.Edited(keys, values).WithOldKey(newKey, key);
    }

    /// <summary>This edited map, with the note that the entry <paramref name="key"/> was renamed.</summary>
    internal MapNode WithOldKey(string key, string oldKey)
    {
        ImmutableDictionary<string, string> known = OldKeys?.ToImmutableDictionary() ?? [];
        string original = known.GetValueOrDefault(oldKey, oldKey);
        return WithProvenance(provenance => provenance with { OldKeys = known.Remove(oldKey).SetItem(key, original) });
    }

    internal int? FirstSlotIn(SlotStore store) => _values.FirstSlotIn(store);

    internal Node ValueAt(int position) => _values[position];

    /// <summary>The value of a key, the same instance every time, or null when there is none.</summary>
    internal Node? Find(string key)
    {
        int index = Shape.IndexOf(key);
        return index < 0 ? null : _values[index];
    }

    /// <summary>Like <see cref="Find"/>, but builds no siblings, and may give another instance each time.</summary>
    internal Node? Peek(string key)
    {
        int index = Shape.IndexOf(key);
        return index < 0 ? null : _values.Peek(index);
    }

    /// <summary>
    /// Like <see cref="Peek"/> for a scalar. Like <see cref="Find"/> for a container, so that what is built below it
    /// is built only once.
    /// </summary>
    internal Node? FindLightly(string key)
    {
        int index = Shape.IndexOf(key);
        if (index < 0)
        {
            return null;
        }

        if (_values.Peek(index) is ScalarNode scalar)
        {
            return scalar;
        }

        return _values[index];
    }

    /// <summary>This map with other facts about where it comes from.</summary>
    internal MapNode WithProvenance(Func<Provenance, Provenance> change) =>
        new(Shape, _values, Span, Hints, change(_provenance ?? new Provenance(Tag: null)));

    /// <summary>An edited form of this map. It takes ownership of <paramref name="values"/>.</summary>
    internal MapNode Rebuild(MapKeys keys, Node[] values) => Edited(keys, new ChildArray(values));

    private MapNode Edited(MapKeys keys, in ChildArray values) =>
        new(keys, values, Span, HintsAfterEdit, ProvenanceAfterEdit());

    // The first edit makes this map the origin, and later edits pass that on.
    private Provenance ProvenanceAfterEdit()
    {
        if (_provenance?.Origin is null)
        {
            return new Provenance(Tag, Origin: this) { KeyComparer = KeyComparer };
        }

        return _provenance;
    }

    private static MapBuilder Gather(IEnumerable<KeyValuePair<string, Node>> entries)
    {
        ArgumentNullException.ThrowIfNull(entries);
        MapBuilder builder = new();
        foreach ((string key, Node value) in entries)
        {
            builder.Set(key, value ?? Null);
        }

        return builder;
    }
}

using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace DataSelect.Formats;

/// <summary>Stands between YamlDotNet's scanner and its parser, and mends their misunderstandings.</summary>
/// <remarks>
/// Among the tokens, <see cref="Key"/> marks the start of a key, <see cref="Value"/> is the colon, and
/// <see cref="FlowEntry"/> is the comma.
/// </remarks>
internal sealed class YamlTokens(YamlTokenSource source, YamlFlowColons? colons) : IScanner
{
    private readonly Stack<Collection> _outer = new();
    private Collection _inner;
    private Token? _heldBack;
    private long _lastKeyEnd;
    private bool _streamHasOldVersion;
    private bool _documentHasVersion;

    public Mark CurrentPosition => source.Position;

    public Token? Current { get; private set; }

    public bool MoveNext()
    {
        ConsumeCurrent();
        return MoveNextWithoutConsuming();
    }

    // The parser sometimes looks ahead twice, as in "{a: &x 1, b: 2}", and the scanner then loses a token. Here a
    // token stays until it is consumed.
    public bool MoveNextWithoutConsuming()
    {
        if (Current is StreamEnd)
        {
            return false;
        }

        Current ??= Mend(Take());
        return Current is not null;
    }

    public void ConsumeCurrent() => Current = null;

    private Token? Take()
    {
        if (_heldBack is Token held)
        {
            _heldBack = null;
            return held;
        }

        return colons is null ? source.Next() : colons.Next();
    }

    // Returns the token that the parser should get in place of this one.
    private Token? Mend(Token? token)
    {
        switch (token)
        {
            case Scalar:
                _inner.HasEntry = true;
                break;
            case Key:
                return MendKey(token);
            case Value:
                return MendColon(token);
            case VersionDirective directive when !_documentHasVersion:
                return MendVersion(directive);
            case DocumentStart:
                _documentHasVersion = false;
                break;
            case FlowEntry:
                _inner.HasEntry = false;
                break;
            case BlockMappingStart or BlockSequenceStart or FlowMappingStart or FlowSequenceStart:
                _outer.Push(_inner);
                _inner = new Collection(IsBlockMap: token is BlockMappingStart, IsFlowMap: token is FlowMappingStart);
                break;
            case BlockEnd or FlowMappingEnd or FlowSequenceEnd:
                _outer.TryPop(out _inner);
                _inner.HasEntry = true;
                break;
        }

        return token;
    }

    private Token? MendKey(Token key)
    {
        // In "{a\n: 1}", the scanner adds an empty key before the colon that starts a line.
        if (_inner is { IsFlowMap: true, HasEntry: true })
        {
            Token? next = Take();
            if (next is Scalar { Value.Length: 0, Style: ScalarStyle.Plain })
            {
                return Mend(Take());
            }

            _heldBack = next;
        }

        // In "?\n: 1", it adds a second key, which has the place of an earlier one.
        if (_inner is { IsBlockMap: true, AwaitsColon: true } && key.End.Index < _lastKeyEnd)
        {
            return Mend(Take());
        }

        _lastKeyEnd = key.End.Index;
        _inner.AwaitsColon = true;
        return key;
    }

    // In "a:\n  : 1", the scanner leaves out the token of the empty key.
    private Token MendColon(Token colon)
    {
        if (_inner is { IsBlockMap: true, AwaitsColon: false })
        {
            _heldBack = colon;
            _inner.AwaitsColon = true;
            return new Key(colon.Start, colon.Start);
        }

        _inner.AwaitsColon = false;
        return colon;
    }

    // The parser never forgets "%YAML 1.1". In "%YAML 1.1\n---\na\n...\n%YAML 1.1\n---\nb", it takes the directive of
    // the later document for a duplicate, so that one is left out.
    private Token MendVersion(VersionDirective directive)
    {
        _documentHasVersion = true;
        if (_streamHasOldVersion && directive.Version is { Major: 1, Minor: 1 or 2 })
        {
            // If neither of these follows, the text is broken, and the directive makes the parser refuse it.
            Token? next = Mend(Take());
            return next is DocumentStart or TagDirective ? next : directive;
        }

        _streamHasOldVersion |= directive.Version is { Major: 1, Minor: <= 1 };
        return directive;
    }

    /// <summary>A collection that is open.</summary>
    private record struct Collection(bool IsBlockMap, bool IsFlowMap)
    {
        /// <summary>Whether a key has started, and its colon has not come yet.</summary>
        public bool AwaitsColon { get; set; }

        /// <summary>Whether a node has come since the last comma, or since the start.</summary>
        public bool HasEntry { get; set; }
    }
}

using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace DataSelect.Formats;

/// <summary>Stands between YamlDotNet's scanner and its parser, and mends the ways in which they misunderstand each other.</summary>
/// <remarks>
/// The parser sometimes looks ahead twice and so loses a token, as in <c>{a: &amp;x 1, b: 2}</c>. The scanner leaves out the
/// key token of an empty key in an indented mapping, and adds an empty key when a flow mapping's colon starts a line,
/// or the colon after a bare <c>?</c> does.
/// </remarks>
internal sealed class YamlTokens(YamlTokenSource source, YamlFlowColons? colons) : IScanner
{
    private readonly Stack<Collection> _outer = new();
    private Collection _inner;
    private Token? _heldBack;
    private long _lastKeyEnd;
    private bool _hasSeenOldVersion;
    private bool _hasVersion;

    public Mark CurrentPosition => source.Position;

    public Token? Current { get; private set; }

    public bool MoveNext()
    {
        ConsumeCurrent();
        return MoveNextWithoutConsuming();
    }

    public bool MoveNextWithoutConsuming() => Current is not StreamEnd && (Current ??= Mend(Take())) is not null;

    public void ConsumeCurrent() => Current = null;

    private Token? Take()
    {
        (Token? token, _heldBack) = (_heldBack, null);
        return token ?? (colons is null ? source.Next() : colons.Next());
    }

    private Token? Mend(Token? token)
    {
        switch (token)
        {
            case Scalar:
                _inner.HasEntry = true;
                break;
            case Key when _inner is { IsFlowMapping: true, HasEntry: true } && (_heldBack = Take()) is Scalar { Value.Length: 0, Style: ScalarStyle.Plain }:
                _heldBack = null;
                return Mend(Take());
            case Key when _inner is { IsBlockMapping: true, AwaitsValue: true } && token.End.Index < _lastKeyEnd:
                // The key that the scanner makes up has the place of an earlier one.
                return Mend(Take());
            case Key:
                _lastKeyEnd = token.End.Index;
                _inner.AwaitsValue = true;
                break;
            case Value when _inner is { IsBlockMapping: true, AwaitsValue: false }:
                (_heldBack, _inner.AwaitsValue) = (token, true);
                return new Key(token.Start, token.Start);
            case Value:
                _inner.AwaitsValue = false;
                break;
            case VersionDirective directive when !_hasVersion:
                return MendVersion(directive);
            case DocumentStart:
                _hasVersion = false;
                break;
            case FlowEntry:
                _inner.HasEntry = false;
                break;
            case BlockMappingStart or BlockSequenceStart or FlowMappingStart or FlowSequenceStart:
                _outer.Push(_inner);
                _inner = new Collection { IsBlockMapping = token is BlockMappingStart, IsFlowMapping = token is FlowMappingStart };
                break;
            case BlockEnd or FlowMappingEnd or FlowSequenceEnd:
                _outer.TryPop(out _inner);
                _inner.HasEntry = true;
                break;
        }

        return token;
    }

    // The parser never forgets "%YAML 1.1", and takes the directive of any later document for a second one.
    private Token? MendVersion(VersionDirective directive)
    {
        _hasVersion = true;
        if (_hasSeenOldVersion && directive.Version is { Major: 1, Minor: 1 or 2 })
        {
            Token? next = Mend(Take());
            return next is DocumentStart or TagDirective ? next : directive;
        }

        _hasSeenOldVersion |= directive.Version is { Major: 1, Minor: <= 1 };
        return directive;
    }

    private record struct Collection(bool IsBlockMapping, bool IsFlowMapping, bool AwaitsValue, bool HasEntry);
}

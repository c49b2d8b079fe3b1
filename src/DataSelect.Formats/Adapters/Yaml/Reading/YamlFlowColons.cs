using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace DataSelect.Formats;

/// <summary>Works around YamlDotNet's scanner, which takes the colon in <c>{a:}</c> or <c>{a:[1]}</c> for a part of the key.</summary>
internal sealed class YamlFlowColons(YamlTokenSource source)
{
    private readonly Queue<Token> _ready = new();
    private Token? _heldBack;
    private Token? _previous;
    private int _flowDepth;

    public static bool MayOccur(SourceText text)
    {
        ReadOnlySpan<byte> utf8 = text.Utf8;
        return utf8.IndexOf(":}"u8) >= 0 || utf8.IndexOf(":]"u8) >= 0 || utf8.IndexOf(":{"u8) >= 0 || utf8.IndexOf(":["u8) >= 0;
    }

    /// <summary>The next token, or null after the last.</summary>
    public Token? Next()
    {
        if (_ready.Count == 0)
        {
            ReadNode();
        }

        _ready.TryDequeue(out _previous);
        if (_previous is FlowMappingStart or FlowSequenceStart)
        {
            _flowDepth++;
        }
        else if (_previous is FlowMappingEnd or FlowSequenceEnd)
        {
            _flowDepth--;
        }

        return _previous;
    }

    private static bool IsBracket(Token token) => token is FlowMappingStart or FlowMappingEnd or FlowSequenceStart or FlowSequenceEnd;

    private Token? Take()
    {
        Token? token = _heldBack ?? source.Next();
        _heldBack = null;
        return token;
    }

    // A key token goes before an anchor, a tag or an alias, so those are held back until the scalar is known.
    private void ReadNode()
    {
        List<Token> tokens = [];
        Token? token = Take();
        for (; token is Anchor or Tag or AnchorAlias; token = Take())
        {
            tokens.Add(token);
        }

        if (token is Scalar scalar && HasSwallowedColon(scalar))
        {
            Split(scalar, tokens);
        }
        else if (token is not null)
        {
            tokens.Add(token);
        }

        tokens.ForEach(_ready.Enqueue);
    }

    private bool HasSwallowedColon(Scalar scalar)
    {
        bool startsEntry = _flowDepth > 0 && _previous is FlowMappingStart or FlowSequenceStart or FlowEntry or Key;
        if (!startsEntry || scalar is not { Style: ScalarStyle.Plain, Value: [.., ':'] })
        {
            return false;
        }

        _heldBack = Take();
        return _heldBack is not null && IsBracket(_heldBack) && _heldBack.Start.Index == scalar.End.Index;
    }

    private void Split(Scalar scalar, List<Token> tokens)
    {
        if (_previous is not Key)
        {
            Mark start = tokens.Count > 0 ? tokens[0].Start : scalar.Start;
            tokens.Insert(0, new Key(start, start));
        }

        string key = scalar.Value[..^1].TrimEnd(' ', '\t');
        Mark end = scalar.End;
        if (key.Length > 0)
        {
            Mark keyEnd = new(end.Index - (scalar.Value.Length - key.Length), end.Line, end.Column);
            tokens.Add(new Scalar(key, ScalarStyle.Plain, scalar.Start, keyEnd));
        }

        tokens.Add(new Value(new Mark(end.Index - 1, end.Line, end.Column), end));
    }
}

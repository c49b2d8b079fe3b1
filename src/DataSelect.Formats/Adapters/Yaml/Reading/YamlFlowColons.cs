using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace DataSelect.Formats;

/// <summary>Splits the colon off a key in a flow collection when a bracket follows it at once.</summary>
/// <remarks>YamlDotNet's scanner takes the colon in <c>{a:}</c> or <c>{a:[1]}</c> for a part of the key.</remarks>
internal sealed class YamlFlowColons(YamlTokenSource source)
{
    private readonly Queue<Token> _ready = new();
    private Token? _peeked;
    private Token? _previous;
    private int _flowDepth;

    public static bool MayOccur(SourceText text)
    {
        ReadOnlySpan<byte> utf8 = text.Utf8;
        return utf8.IndexOf(":}"u8) >= 0
            || utf8.IndexOf(":]"u8) >= 0
            || utf8.IndexOf(":{"u8) >= 0
            || utf8.IndexOf(":["u8) >= 0;
    }

    /// <summary>The next token, or null after the last.</summary>
    public Token? Next()
    {
        if (_ready.Count == 0)
        {
            ScanNode();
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

    private static bool IsBracket(Token token) =>
        token is FlowMappingStart or FlowMappingEnd or FlowSequenceStart or FlowSequenceEnd;

    private Token? Peek() => _peeked ??= source.Next();

    private Token? Take()
    {
        Token? token = Peek();
        _peeked = null;
        return token;
    }

    // A key token goes before an anchor, a tag or an alias, so those are held back until the scalar is known.
    private void ScanNode()
    {
        List<Token> tokens = [];
        Token? token = Take();
        while (token is Anchor or Tag or AnchorAlias)
        {
            tokens.Add(token);
            token = Take();
        }

        if (token is Scalar scalar && HasSwallowedColon(scalar))
        {
            AddKeyAndColon(scalar, tokens);
        }
        else if (token is not null)
        {
            tokens.Add(token);
        }

        foreach (Token ready in tokens)
        {
            _ready.Enqueue(ready);
        }
    }

    private bool HasSwallowedColon(Scalar scalar)
    {
        bool startsEntry = _flowDepth > 0 && _previous is FlowMappingStart or FlowSequenceStart or FlowEntry or Key;
        if (!startsEntry || scalar.Style != ScalarStyle.Plain || !scalar.Value.EndsWith(':'))
        {
            return false;
        }

        Token? next = Peek();
        return next is not null && IsBracket(next) && next.Start.Index == scalar.End.Index;
    }

    // The scanner's token for the start of a key is Key, and that for the colon is Value.
    // The list holds the anchors and tags before the scalar, which belong to the key too.
    private void AddKeyAndColon(Scalar scalar, List<Token> tokens)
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
            int cutOff = scalar.Value.Length - key.Length;
            Mark keyEnd = new(end.Index - cutOff, end.Line, end.Column);
            tokens.Add(new Scalar(key, ScalarStyle.Plain, scalar.Start, keyEnd));
        }

        Mark colon = new(end.Index - 1, end.Line, end.Column);
        tokens.Add(new Value(colon, end));
    }
}

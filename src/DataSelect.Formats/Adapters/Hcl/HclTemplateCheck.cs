namespace DataSelect.Formats;

/// <summary>Checks new text against the grammar of templates and expressions, before it is written as code.</summary>
/// <remarks>
/// <see cref="HclScanner"/> only finds where things end, so it takes the shell's <c>${HOME:-x}</c> for an expression.
/// Each method here moves past what it names, and returns false when something else stands there.
/// </remarks>
internal sealed class HclTemplateCheck(SourceText source)
{
    private const int OpenerLength = 2;

    // The longer ones come first, so that "<=" is not taken for "<".
    private static readonly string[] Operators =
        ["==", "!=", "<=", ">=", "&&", "||", "+", "-", "*", "/", "%", "<", ">"];

    private readonly HclScanner _scanner = new(source);
    private int _at;

    /// <summary>Text without any interpolation or directive is valid too.</summary>
    public static bool IsValid(string text)
    {
        try
        {
            return new HclTemplateCheck(new SourceText(text)).Template(isQuoted: false);
        }
        catch (DataFormatException)
        {
            return false;
        }
    }

    private bool Template(bool isQuoted)
    {
        Stack<string> openDirectives = [];
        while (_at < source.Length)
        {
            if (isQuoted && (source[_at] == '"' || source.IsLineEnd(_at)))
            {
                return source[_at] == '"' && Take("\"") && openDirectives.Count == 0;
            }

            if (!_scanner.OpensTemplate(_at))
            {
                _at = isQuoted ? _scanner.SkipCharacter(_at) : _at + 1;
            }
            else if (!InterpolationOrDirective(openDirectives))
            {
                return false;
            }
        }

        return !isQuoted && openDirectives.Count == 0;
    }

    private bool InterpolationOrDirective(Stack<string> openDirectives)
    {
        bool isDirective = source[_at] == '%';
        _at += OpenerLength;
        Take("~");
        bool isValid = isDirective ? Directive(openDirectives) : Expression();
        return isValid && (Take("~}") || Take("}"));
    }

    private bool Directive(Stack<string> open)
    {
        string word = Name();
        if (word is "if" or "for")
        {
            open.Push(word);
            return word == "if" ? Expression() : LoopHeader();
        }

        open.TryPop(out string? innermost);
        if (word == "else")
        {
            open.Push(word);
        }

        return (innermost, word) is ("if", "else") or ("if" or "else", "endif") or ("for", "endfor");
    }

    private bool Expression()
    {
        Limits.EnsureStack();
        do
        {
            if (!Operand())
            {
                return false;
            }
        }
        while (Array.Exists(Operators, Take));

        return !Take("?") || (Expression() && Take(":") && Expression());
    }

    private bool Operand()
    {
        while (Sees("-") || Sees("!"))
        {
            _at++;
        }

        bool isValid = Term();
        while (isValid && !Sees("..."))
        {
            if (Take("."))
            {
                isValid = Take("*") || Number() || Name().Length > 0;
            }
            else if (Take("["))
            {
                isValid = (Take("*") || Expression()) && Take("]");
            }
            else
            {
                break;
            }
        }

        return isValid;
    }

    private bool Term()
    {
        if (Take("\""))
        {
            return Template(isQuoted: true);
        }

        if (Take("("))
        {
            return Expression() && Take(")");
        }

        if (Take("["))
        {
            return TakeFor() ? Loop(closer: "]") : Items(closer: "]");
        }

        if (Take("{"))
        {
            return TakeFor() ? Loop(closer: "}") : Entries();
        }

        if (Sees(HclScanner.HeredocOpen))
        {
            _at = _scanner.OperandEnd(_at, spansLines: true);
            return true;
        }

        return Number() || NameOrCall();
    }

    private bool NameOrCall()
    {
        bool hasNamespace = false;
        bool isName = Name().Length > 0;
        while (isName && Take("::"))
        {
            hasNamespace = true;
            isName = Name().Length > 0;
        }

        // In an object, a bracket on the next line starts the next key.
        if (isName && source[source.SkipSpaces(_at)] == '(')
        {
            return Take("(") && Items(closer: ")");
        }

        return isName && !hasNamespace;
    }

    private bool Items(string closer)
    {
        while (!Take(closer))
        {
            if (!Expression())
            {
                return false;
            }

            bool expandsLastArgument = closer == ")" && Take("...");
            if (expandsLastArgument || !Take(","))
            {
                return Take(closer);
            }
        }

        return true;
    }

    private bool Entries()
    {
        while (!Take("}"))
        {
            if (!Expression() || !(Take("=") || Take(":")) || !Expression())
            {
                return false;
            }

            Take(",");
        }

        return true;
    }

    // As in [for x in xs : x if x] and {for k, v in xs : k => v...}.
    private bool Loop(string closer)
    {
        if (!LoopHeader() || !Take(":") || !Expression())
        {
            return false;
        }

        if (closer == "}" && !(Take("=>") && Expression()))
        {
            return false;
        }

        Take("...");
        return Take(closer) || (Name() == "if" && Expression() && Take(closer));
    }

    private bool LoopHeader()
    {
        bool hasVariables = Name().Length > 0 && (!Take(",") || Name().Length > 0);
        return hasVariables && Name() == "in" && Expression();
    }

    private bool TakeFor()
    {
        int start = _at;
        if (Name() == "for")
        {
            return true;
        }

        _at = start;
        return false;
    }

    private bool Number()
    {
        SkipTrivia();
        if (!char.IsAsciiDigit(source[_at]))
        {
            return false;
        }

        _at = _scanner.NumberEnd(_at);
        return true;
    }

    /// <summary>Empty when no name stands here.</summary>
    private string Name()
    {
        SkipTrivia();
        int start = _at;
        _at = _scanner.NameEnd(start);
        return source.Slice(start, _at);
    }

    private bool Take(string mark)
    {
        bool isThere = Sees(mark);
        _at += isThere ? mark.Length : 0;
        return isThere;
    }

    private bool Sees(string mark)
    {
        SkipTrivia();
        return source.Has(_at, mark);
    }

    private void SkipTrivia() => _at = HclFormat.CommentStyle.SkipTrivia(source, _at);
}

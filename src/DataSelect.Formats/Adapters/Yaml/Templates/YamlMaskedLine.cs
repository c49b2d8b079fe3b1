using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>The shape of one line of a template whose actions are masked.</summary>
/// <remarks>
/// <code>
///   - name: "web" {{- end }} # note
///   ^ ^     ^     ^         ^
///   | |     Value TrailStart TrailEnd
///   | Column
///   Indent
/// </code>
/// </remarks>
internal sealed partial class YamlMaskedLine
{
    private const string MasksAndBlanks = YamlMask.Characters + " \t";

    public YamlMaskedLine(string text, int start)
    {
        Start = start;
        Text = text;
        Indent = text.AsSpan().IndexOfAnyExcept(' ', '\t');

        string code = CommentAfterMask().Replace(text, "").TrimEnd(' ', '\t');
        int wordsEnd = code.AsSpan().TrimEnd(MasksAndBlanks).Length;
        int trail = code.IndexOf(YamlMask.First, wordsEnd);
        TrailStart = start + (trail < 0 ? code.Length : trail);
        TrailEnd = start + code.Length;
        TouchesTrail = trail == wordsEnd && wordsEnd > 0;

        string words = trail < 0 ? code : code[..wordsEnd];
        Match head = Head().Match(words);
        Group key = head.Groups["key"];
        Group dash = head.Groups["dash"];
        HasKey = key.Success;
        HasDash = dash.Success;
        Column = HasKey ? key.Index : dash.Index;
        Value = words[head.Length..];
        if (Value.StartsWith('#'))
        {
            Value = "";
            TrailEnd = TrailStart;
        }
    }

    public int Start { get; }

    public string Text { get; }

    /// <summary>The column of its first character, or -1 if it is blank.</summary>
    public int Indent { get; }

    /// <summary>The column of its key, or else of its last dash.</summary>
    public int Column { get; }

    public bool HasKey { get; }

    public bool HasDash { get; }

    /// <summary>What follows the key, anchor and tag, up to the trail.</summary>
    public string Value { get; }

    /// <summary>Where the actions start that end the line.</summary>
    public int TrailStart { get; }

    public int TrailEnd { get; }

    /// <summary>Whether no blank comes before the trail.</summary>
    public bool TouchesTrail { get; }

    public bool HasTrail => TrailEnd > TrailStart;

    public bool IsEntry => HasKey || HasDash;

    public bool IsBlank => Indent < 0;

    public bool IsComment => !IsBlank && Text[Indent] == '#';

    public bool IsOnlyActions => HasTrail && TrailStart == Start + Indent;

    /// <summary>Whether it is more than a blank line, a comment or actions.</summary>
    public bool HasYaml => !IsBlank && !IsComment && !IsOnlyActions;

    public bool IsMarker => Marker().IsMatch(Text);

    public bool OpensBlockScalar => BlockHeader().IsMatch(Value);

    /// <summary>The indentation that the header of a block scalar states, if it does.</summary>
    public int? StatedIndent
    {
        get
        {
            Group digit = BlockHeader().Match(Value).Groups["digit"];
            return digit.Success ? digit.Value[0] - '0' : null;
        }
    }

    /// <summary>Whether the value is in quotes or brackets that close on this line.</summary>
    public bool HasClosedValue => ClosedValue().IsMatch(Value);

    [GeneratedRegex(@"(?<=\x02)[ \t]+#.*")]
    private static partial Regex CommentAfterMask();

    [GeneratedRegex(
        @"^(?:---(?:[ \t]+|$)|[ \t]*)"
        + @"(?:(?<dash>-)(?:[ \t]+|$))*"
        + @"(?:(?<key>""(?:[^""\\]|\\.)*"" *|'(?:[^']|'')*' *|[^ \t""'\[{#|>](?:(?! #).)*?):(?:[ \t]+|$))?"
        + @"(?:[&!][^ \t]*(?:[ \t]+|$))*")] // An anchor and a tag.
    private static partial Regex Head();

    [GeneratedRegex(@"^(?:---|\.\.\.)(?:[ \t]|$)")]
    private static partial Regex Marker();

    [GeneratedRegex(@"^[|>](?:[-+]|(?<digit>[1-9])){0,2}(?:[ \t]+#.*)?$")]
    private static partial Regex BlockHeader();

    [GeneratedRegex(@"^(?:""(?:[^""\\]|\\.)*"",?|'(?:[^']|'')*',?|\[.*\]|\{.*\}|[\]}])$")]
    private static partial Regex ClosedValue();
}

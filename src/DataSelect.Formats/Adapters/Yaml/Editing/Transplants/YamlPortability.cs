namespace DataSelect.Formats;

/// <summary>Finds valid YAML that PyYAML cannot read, which must not spread from one file to another.</summary>
internal sealed class YamlPortability(YamlDonor donor)
{
    private readonly SourceText _source = donor.Source;

    // The ends of the quoted and block scalars, by their starts. Only there and in comments may a tab stand.
    private readonly Dictionary<int, int> _verbatim = [];

    /// <summary>The name, with an underscore for each character that not every reader takes in one.</summary>
    public static string AnchorName(string name) =>
        string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? letter : '_'));

    public bool IsPortable() => !HasMisreadWord(donor.Written) && !HasBareTab();

    private bool HasMisreadWord(Node node)
    {
        Limits.EnsureStack();
        if (node.IsAlias)
        {
            return false;
        }

        if (node is not ScalarNode)
        {
            IEnumerable<Node> entries = YamlContainerEditor.WrittenEntries(donor.Context, node);
            return entries.Any(entry => (node is MapNode && HasMisreadKey(entry)) || HasMisreadWord(entry));
        }

        (int start, int end) = (node.Span.Start, node.Span.End);
        if (node.IsBlockScalar || IsQuoted(start))
        {
            _verbatim[node.IsBlockScalar ? _source.NextLine(start) : start] = end;
            return false;
        }

        return node.Is(YamlStyle.InFlow) && YamlAsWritten.IsMisreadInFlow(_source.Slice(start, end));
    }

    private bool HasMisreadKey(Node entry)
    {
        int start = entry.Span.EntryStart;
        int end = YamlText.KeyEnd(_source, entry);
        if (end <= start)
        {
            return true;
        }

        if (IsQuoted(start))
        {
            _verbatim[start] = end;
        }

        if (!entry.Is(YamlStyle.InFlow))
        {
            return false;
        }

        // A key must share its line with its colon.
        bool isSpread = !entry.Is(YamlStyle.NoColon) && _source.SpansLines(start, _source.SkipWhitespace(end));
        return isSpread || (!IsQuoted(start) && YamlAsWritten.IsMisreadInFlow(_source.Slice(start, end)));
    }

    private bool HasBareTab()
    {
        if (!_source.Utf8[donor.Start..donor.End].Contains((byte)'\t'))
        {
            return false;
        }

        for (int at = donor.Start; at < donor.End; at++)
        {
            if (_verbatim.TryGetValue(at, out int end) && end > at)
            {
                at = end - 1;
            }
            else if (_source[at] == '\t')
            {
                return true;
            }
            else if (_source[at] == '#' && (_source.StartsLine(at) || _source[at - 1] == ' '))
            {
                at = _source.LineEnd(at);
            }
        }

        return false;
    }

    private bool IsQuoted(int start) => _source[start] is '"' or '\'';
}

using System.Text;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>
/// The last few long strings of one source that were decoded, so that a loop over one does not decode it each time.
/// </summary>
/// <remarks>Threads that race here at worst decode a string again.</remarks>
internal sealed class RecentTexts
{
    private const int Capacity = 8;

    private readonly Entry?[] _entries = new Entry?[Capacity];
    private int _oldest;

    public CodePointText Of(ScalarNode scalar)
    {
        foreach (Entry? entry in _entries)
        {
            if (entry?.Span == scalar.Span)
            {
                return entry.Text;
            }
        }

        CodePointText text = new(Encoding.UTF8.GetString(scalar.Utf8));
        int slot = _oldest;
        _entries[slot] = new Entry(scalar.Span, text);
        _oldest = (slot + 1) % Capacity;
        return text;
    }

    private sealed record Entry(SourceSpan Span, CodePointText Text);
}

using System.Collections.ObjectModel;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Warnings up to a bound, so that a fault on every line of a large file costs little.</summary>
internal sealed class WarningList : Collection<DataWarning>
{
    private const int Most = 100;

    /// <summary>Whether the list ends with the note that further warnings are left out.</summary>
    public bool IsFull => Count > Most;

    /// <summary>Adds the warnings of another list, as far as there is room.</summary>
    public void AddRange(IEnumerable<DataWarning> warnings)
    {
        foreach (DataWarning warning in warnings.TakeWhile(_ => !IsFull))
        {
            Add(warning);
        }
    }

    public void Add(string reason, SourceSpan place)
    {
        if (Count < Most)
        {
            Add(new DataWarning(reason + Enclosure.Note(place), place.Location));
        }
        else if (Count == Most)
        {
            Add(new DataWarning("further warnings are left out", new SourceLocation(place.Source?.Name)));
        }
    }
}

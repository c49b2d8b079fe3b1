namespace DataSelect.Formats;

/// <summary>One occurrence of a section, from its header to the end of its last entry.</summary>
internal readonly record struct IniPart(int Start, int HeaderEnd, int End);

namespace DataSelect.Formats;

/// <summary>How a written container uses commas, for its new entries to follow.</summary>
/// <param name="HasTrailing">Whether the last entry has one too, as in <c>[1, 2,]</c>.</param>
/// <param name="AtLineEnd">What follows an entry that ends its line: a comma, or nothing.</param>
/// <param name="Inline">What separates entries on one line: a comma, with its spaces.</param>
internal readonly record struct CommaStyle(bool HasTrailing, string AtLineEnd, string Inline);

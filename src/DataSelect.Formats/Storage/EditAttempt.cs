namespace DataSelect.Formats;

/// <summary>One try at reading, editing and replacing some files.</summary>
/// <param name="holdsLock">Whether the folders of the files are locked already.</param>
/// <returns>The path of a file that someone else changed meanwhile, or null when the edit is done.</returns>
internal delegate string? EditAttempt(bool holdsLock);

namespace DataSelect.Formats;

/// <summary>A <c>$</c> or a backtick with which a shell would start an expansion.</summary>
/// <param name="Start">Where the mark is.</param>
/// <param name="End">Just past the reference that it starts, or else past the mark.</param>
/// <param name="Name">The variable, if it starts a reference such as <c>$A</c>, <c>${A}</c> or <c>${A:-b}</c>.</param>
/// <param name="IsLive">False when a backslash or single quotes make it text.</param>
/// <param name="MayRun">Whether it starts a command, or a form that we do not know to be free of one.</param>
internal readonly record struct ShellMark(int Start, int End, string? Name, bool IsLive, bool MayRun);

namespace DataSelect.Cli;

/// <summary>When a command's edit goes back into the files that it read.</summary>
internal enum InPlace
{
    /// <summary>Unless the flags send it elsewhere, as with put, delete and patch.</summary>
    ByDefault,

    /// <summary>Only with <c>-i</c>, as with merge and eval.</summary>
    OnRequest,
}

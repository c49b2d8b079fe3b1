namespace DataSelect;

/// <summary>An expression called <c>halt</c> or <c>halt_error</c> to end the whole program.</summary>
public sealed class HaltException : DataSelectException
{
    internal HaltException(int status, string output)
        : base(ReasonFor(output), location: default)
    {
        Status = status;
        Output = output;
    }

    /// <summary>The exit status that was asked for; 0 for <c>halt</c>.</summary>
    public int Status { get; }

    /// <summary>What jq would write to standard error.</summary>
    public string Output { get; }

    private static string ReasonFor(string output) => output.Length == 0 ? "the expression halted" : output.TrimEnd();
}

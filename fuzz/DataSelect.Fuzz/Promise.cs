namespace DataSelect.Fuzz;

/// <summary>The promises that every target shares.</summary>
internal static class Promise
{
    /// <summary>Small enough that an input which reaches a limit does so quickly.</summary>
    public static Limits Limits { get; } = new() { MaxDepth = 100, MaxDocumentBytes = 1 << 20, MaxExpansion = 10_000 };

    public static void Require(bool holds, string promise)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"broken: {promise}");
        }
    }

    /// <summary>The result of parsing, or null for an error, which must have a place unless a limit was passed.</summary>
    public static T? ParsedOrLocated<T>(Func<T> parse)
        where T : class
    {
        try
        {
            return parse();
        }
        catch (DataSelectException error)
        {
            Require(error.Location.Line > 0 || error is LimitException, $"the error has a place ({error.Message})");
            return null;
        }
    }

    /// <summary>Whether the work was done. It may be refused, but only with one of our own exceptions.</summary>
    public static bool DoneOrRefused(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (DataSelectException)
        {
            return false;
        }
    }
}

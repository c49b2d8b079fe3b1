namespace DataSelect.Fuzz;

/// <summary>The promises that every target shares.</summary>
internal static class Promise
{
    private const int Mebibyte = 1024 * 1024;

    /// <summary>Small enough that an input which reaches a limit does so quickly.</summary>
    public static Limits Limits { get; } = new() { MaxDepth = 100, MaxDocumentBytes = Mebibyte, MaxExpansion = 10_000 };

    public static void Require(bool holds, string promise)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"broken: {promise}");
        }
    }

    /// <summary>What is parsed, or null for an error, which must have a place unless it is about a limit.</summary>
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

    /// <summary>The result of the work, or null if it was refused with one of our own exceptions.</summary>
    public static T? ResultOrRefused<T>(Func<T> work)
        where T : class
    {
        T? result = null;
        DoneOrRefused(() => result = work());
        return result;
    }

    /// <summary>Does the work. It may be refused, but only with one of our own exceptions.</summary>
    public static void DoneOrRefused(Action work)
    {
        try
        {
            work();
        }
        catch (DataSelectException)
        {
            // Any other exception goes on to the fuzzer, as a finding.
        }
    }
}

namespace DataSelect.Formats;

/// <summary>For the formats that trim a value which stands without quotes.</summary>
internal static class BareText
{
    /// <summary>Whether a space or a tab stands first or last, where such a reader would drop it.</summary>
    public static bool HasSpaceAtEnd(string text) => text.AsSpan().Trim(" \t").Length != text.Length;
}

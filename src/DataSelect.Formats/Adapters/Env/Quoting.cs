namespace DataSelect.Formats;

/// <summary>The quotes around a value in a .env file.</summary>
internal enum Quoting
{
    None,
    Single,
    Double,
}

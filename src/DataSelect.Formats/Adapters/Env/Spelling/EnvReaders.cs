namespace DataSelect.Formats;

/// <summary>The programs for which a .env file is written.</summary>
[Flags]
internal enum EnvReaders
{
    None = 0,
    Sh = 1,
    NodeDotenv = 2,
    PythonDotenv = 4,
}

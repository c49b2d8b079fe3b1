namespace DataSelect.Formats;

/// <summary>The program whose rules a .env file follows.</summary>
public enum EnvDialect
{
    /// <summary>What a shell and the dotenv libraries agree on.</summary>
    Plain,

    /// <summary>As <c>docker run --env-file</c> reads it: the value is all that follows the equals sign.</summary>
    Docker,
}

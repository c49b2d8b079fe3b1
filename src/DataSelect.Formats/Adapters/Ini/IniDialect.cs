namespace DataSelect.Formats;

/// <summary>The program whose rules an INI file follows.</summary>
public enum IniDialect
{
    /// <summary>What most readers agree on.</summary>
    Plain,

    /// <summary>The units, drop-ins and own settings of systemd.</summary>
    Systemd,

    /// <summary>What <c>git config</c> reads.</summary>
    Git,

    /// <summary>What Python's configparser reads, such as <c>setup.cfg</c> and <c>tox.ini</c>.</summary>
    Python,

    /// <summary>What PHP's <c>parse_ini_file</c> reads, such as <c>php.ini</c>.</summary>
    Php,

    /// <summary>The option files of MySQL and MariaDB.</summary>
    MySql,

    /// <summary>The <c>.npmrc</c> of npm.</summary>
    Npm,

    /// <summary>The desktop entries of freedesktop.org.</summary>
    Desktop,

    /// <summary>The <c>.editorconfig</c> of editors and formatters.</summary>
    EditorConfig,
}

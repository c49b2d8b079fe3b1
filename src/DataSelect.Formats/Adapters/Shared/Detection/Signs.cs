namespace DataSelect.Formats;

/// <summary>What can be seen in a sample. <see cref="Evidence"/> says what each sign is worth.</summary>
[Flags]
internal enum Signs : long
{
    None = 0,

    // In the file's name; see NameSigns.

    /// <summary>Such as <c>.git/config</c>, whose reader is known.</summary>
    DialectName = 1L << 0,

    /// <summary>Such as <c>.cfg</c> and <c>.repo</c>.</summary>
    IniName = 1L << 1,

    /// <summary>Such as <c>.conf</c>, which programs use for any syntax.</summary>
    SettingsName = 1L << 2,

    /// <summary>Such as <c>Makefile</c> and <c>nginx.conf</c>, which have a language of their own.</summary>
    ForeignName = 1L << 3,

    LogName = 1L << 4,

    TextName = 1L << 5,

    /// <summary>The name or the first line of a shell script.</summary>
    Script = 1L << 6,

    // In the lines; see LineSurvey.

    Blank = 1L << 9,

    /// <summary>Nothing but comments.</summary>
    OnlyComments = 1L << 10,

    /// <summary><c>[name]</c></summary>
    Sections = 1L << 11,

    /// <summary><c>[[name]]</c></summary>
    TableArrays = 1L << 12,

    /// <summary><c>key = value</c> or <c>key=value</c>, also where all of them are commented out.</summary>
    Assignments = 1L << 13,

    /// <summary>Most assignments have no blank around the equals sign.</summary>
    Tight = 1L << 14,

    /// <summary>The first key is in upper case, or follows <c>export</c>.</summary>
    Variables = 1L << 15,

    /// <summary>Most keys have dots, and there is no section.</summary>
    DottedKeys = 1L << 16,

    /// <summary>A value in quotes or brackets, or else such defaults in comments.</summary>
    QuotedValues = 1L << 17,

    /// <summary>A line that TOML forbids, such as <c>key = word</c>, a key alone or <c>; note</c>.</summary>
    BareValues = 1L << 18,

    /// <summary>No value tells, but comments hold defaults such as <c>#Storage=auto</c>.</summary>
    BareDefaults = 1L << 19,

    /// <summary>A list of strings, or a line from inside a list or map.</summary>
    NestedData = 1L << 20,

    /// <summary><c>key: value</c> or <c>- item</c></summary>
    Colons = 1L << 21,

    /// <summary>Such a line, indented below <c>key:</c>.</summary>
    IndentedBlocks = 1L << 22,

    /// <summary>A line outside any section that is no entry, such as <c>Port 22</c> or a sentence.</summary>
    /// <remarks>In a file of only comments, <c>#Port 22</c> counts.</remarks>
    Statements = 1L << 23,

    /// <summary>More lines of that kind than entries, in sections too.</summary>
    MostlyStatements = 1L << 24,

    /// <summary>Beside <c>key = "text"</c>, every bare value starts with a digit, as <c>1.2.3</c> does.</summary>
    ForgottenQuotes = 1L << 25,

    // By the reader of the format that is being asked.

    /// <summary>The sample reads without an error.</summary>
    Reads = 1L << 30,

    /// <summary>It starts as the format's documents do.</summary>
    Opening = 1L << 31,

    /// <summary>It starts a list, and goes wrong later.</summary>
    BrokenList = 1L << 32,

    /// <summary>It starts a map, and goes wrong later.</summary>
    BrokenMap = 1L << 33,

    /// <summary>It holds a block, as in <c>name { }</c>.</summary>
    Blocks = 1L << 34,

    /// <summary>Rows of several cells, of which most have one width.</summary>
    Rows = 1L << 35,

    /// <summary>Several rows, all of one width.</summary>
    EvenRows = 1L << 36,
}

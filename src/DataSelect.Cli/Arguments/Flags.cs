namespace DataSelect.Cli;

/// <summary>Every flag, defined once, because a flag means the same in every command.</summary>
internal sealed class Flags
{
    // The program itself

    public Flag Help { get; } = Flag.Switch("--help", "Show this help", alias: "-h");

    public Flag Version { get; } = Flag.Switch("--version", "Show the version");

    // Reading input

    public Flag File { get; } =
        Flag.Text("--file", "FILE", "Input, repeatable; - or no file is standard input", alias: "-f");

    public Flag Read { get; } =
        Flag.Text("--read", "FORMAT", "Input format; else by file name, else by content", alias: "-r");

    public Flag Parser { get; } = Flag.Text("--parser", "FORMAT", "Input and output format", alias: "-p");

    public Flag Encoding { get; } =
        Flag.Text("--encoding", "NAME", "Encoding of input without a mark, such as shift_jis");

    public Flag Dialect { get; } =
        Flag.Text("--dialect", "NAME", "Whose INI or .env it is, such as systemd, git or docker; else by file name");

    public Flag Nest { get; } = Flag.Switch("--nest", "Read flat keys such as a.b[0] and A__B as nested ones");

    public Flag Delimiter { get; } = Flag.Text("--delimiter", "CHAR", "CSV delimiter; tab or \\t for a tab");

    public Flag NoHeader { get; } = Flag.Switch("--no-header", "CSV has no header row, so rows are lists");

    public Flag InferTypes { get; } =
        Flag.Switch("--infer-types", "Read CSV cells that are spelled as JSON numbers or booleans as those");

    public Flag XmlList { get; } =
        Flag.Text("--xml-list", "NAME", "Always read this XML element as a list, repeatable");

    public Flag Expand { get; } = Flag.Switch("--expand", "Replace ${NAME} in .env values");

    public Flag Strict { get; } = Flag.Switch("--strict", "Refuse what the format's standard refuses");

    public Flag MaxDepth { get; } = Flag.Number("--max-depth", "N", "Limit on nesting (1000)");

    public Flag MaxSize { get; } = Flag.Text("--max-size", "BYTES", "Limit on one document, with K, M or G (1G)");

    public Flag MaxExpansion { get; } =
        Flag.Number("--max-expansion", "N", "Limit on what aliases and entities add (10000000)");

    public Flag MaxExpansionRatio { get; } =
        Flag.Number("--max-expansion-ratio", "N", "The same, as a multiple of what is written (1000)");

    public Flag Timeout { get; } = Flag.Number("--timeout", "SECONDS", "How long a web address may take (30)");

    public Flag Quiet { get; } = Flag.Switch("--quiet", "No warnings, and no message for \"not found\"", alias: "-q");

    // Input with several documents or records

    public Flag Doc { get; } = Flag.Number("--doc", "N", "Work on document N, from 0");

    public Flag Slurp { get; } =
        Flag.Switch("--merge-input-documents", "The root is the list of documents, even of one", alias: "--slurp");

    public Flag Each { get; } = Flag.Switch("--each", "Work on each document, line or row in turn, in constant memory");

    // Writing documents

    public Flag Write { get; } = Flag.Text("--write", "FORMAT", "Output format, or plain", alias: "-w");

    public Flag Out { get; } = Flag.Text(
        "--out", "FILE", "Output file; a known extension picks the format; - is standard output", alias: "-o");

    public Flag Compact { get; } = Flag.Switch("--compact", "Write afresh, on as few lines as possible", alias: "-c");

    public Flag Pretty { get; } = Flag.Switch("--pretty", "Write afresh, indented");

    public Flag Indent { get; } = Flag.Number("--indent", "N", "Write afresh with N spaces for each level");

    public Flag SortKeys { get; } = Flag.Switch("--sort-keys", "Write afresh with sorted keys");

    public Flag KeepComments { get; } = Flag.Switch("--keep-comments", "Carry the comments over when writing afresh");

    public Flag DropNulls { get; } = Flag.Switch("--drop-nulls", "Leave out null values");

    public Flag Wrap { get; } = Flag.Text("--wrap", "KEY", "Put the root under this key");

    public Flag OutDelimiter { get; } =
        Flag.Text("--out-delimiter", "CHAR", "CSV delimiter of the output; else that of the input");

    public Flag CsvRaw { get; } = Flag.Switch("--csv-raw", "Do not put ' before CSV text that a spreadsheet would run");

    public Flag HclRaw { get; } =
        Flag.Switch("--hcl-raw", "Write ${...} in new HCL strings as an expression, not as text");

    public Flag EscapeHtml { get; } = Flag.Switch("--escape-html", "Escape <, > and & in JSON strings");

    public Flag Prefix { get; } = Flag.Text("--prefix", "TEXT", "Start of every name in shell and bash output");

    public Flag Separator { get; } = Flag.Text("--separator", "TEXT", "What joins the keys of those names (_)");

    public Flag Color { get; } =
        Flag.Switch("--color", "Colour the output even when it is not a terminal", alias: "--colour");

    public Flag NoColor { get; } = Flag.Switch("--no-color", "Never colour the output", alias: "--no-colour");

    // Printing values

    public Flag Plain { get; } =
        Flag.Switch("--plain", "Print strings bare, and containers as compact JSON", alias: "--raw");

    public Flag Join { get; } =
        Flag.Text("--join", "SEP", "Print the matches plain, on one line, with this between them");

    public Flag Quote { get; } = Flag.Text("--quote", "single|double", "Print the matches plain, quoted for a shell");

    public Flag Nul { get; } = Flag.Switch("-0", "End each match with a NUL instead of a line end");

    public Flag Format { get; } = Flag.Text("--format", "TEMPLATE", "Print each match through a Go template");

    // Selecting

    public Flag Selector { get; } =
        Flag.Text("--selector", "SELECTOR", "The selector, instead of the first argument", alias: "-s");

    public Flag Multiple { get; } =
        Flag.Switch("--multiple", "Take all matches of a (condition) or of repeated XML elements", alias: "-m");

    public Flag IgnoreCase { get; } = Flag.Switch("--ignore-case", "Match the selector's keys in any letter case");

    public Flag Null { get; } = Flag.Switch("--null", "Print null when nothing matches", alias: "-n");

    public Flag Default { get; } = Flag.Text("--default", "VALUE", "Print this when nothing matches");

    public Flag Exists { get; } =
        Flag.Switch("--exists", "Print nothing; the exit status tells whether something matches");

    public Flag Length { get; } = Flag.Switch("--length", "Print the length of each match");

    public Flag First { get; } = Flag.Switch("--first", "Stop at the first match");

    public Flag Count { get; } = Flag.Switch("--count", "Print the number of matches");

    public Flag Collect { get; } = Flag.Switch("--collect", "Print the matches as one list");

    public Flag Lines { get; } = Flag.Switch("--lines", "Take the items of a list as matches");

    public Flag Paths { get; } = Flag.Switch("--paths", "Print the selector of each match instead of its value");

    public Flag Style { get; } = Flag.Text("--style", "selector|jsonpath|pointer", "How paths are spelled");

    // Editing

    public Flag DryRun { get; } = Flag.Switch("--dry-run", "Print a unified diff and write nothing");

    public Flag InPlace { get; } = Flag.Switch("--in-place", "Write the result back into the file", alias: "-i");

    public Flag Create { get; } = Flag.Switch("--create", "Start the file if it does not exist");

    public Flag Align { get; } = Flag.Switch("--align", "Where = signs line up, move the others to keep them so");

    // Only for put

    public Flag Type { get; } =
        Flag.Text("--type", "TYPE", "string, int, float, bool, null, date or json", alias: "-t");

    public Flag PutValue { get; } = Flag.Text("--value", "VALUE", "The value, instead of an argument", alias: "-v");

    public Flag ValueFile { get; } =
        Flag.Text("--value-file", "FILE", "Take the value from a file; - is standard input");

    public Flag DocumentFormat { get; } =
        Flag.Text("--document-parser", "FORMAT", "Format of the TEXT of put document", alias: "-d");

    public Flag Upsert { get; } = Flag.Switch("--upsert", "Append the item that a (key=value) condition does not find");

    public Flag Comment { get; } = Flag.Text("--comment", "TEXT", "Set the comment on the entry's line");

    public Flag MoveFrom { get; } =
        Flag.Text("--move-from", "SELECTOR", "Move the value from there, with its comments");

    public Flag CopyFrom { get; } =
        Flag.Text("--copy-from", "SELECTOR", "Copy the value from there, with its comments");

    public Flag Before { get; } = Flag.Text("--before", "SELECTOR", "Place the entry before this sibling");

    public Flag After { get; } = Flag.Text("--after", "SELECTOR", "Place the entry after this sibling");

    // Only for delete

    public Flag MissingOk { get; } = Flag.Switch("--missing-ok", "Exit 0 when nothing matches");

    public Flag WithComments { get; } = Flag.Switch("--with-comments", "Delete the comment lines directly above too");

    // Only for merge

    public Flag Lists { get; } = Flag.Text("--lists", "replace|append|by:KEY", "How two lists are merged (replace)");

    public Flag KeepExisting { get; } =
        Flag.Switch("--keep-existing", "The earlier value wins; later files only fill gaps");

    public Flag ExistingOnly { get; } = Flag.Switch("--existing-only", "Add no key that the first file lacks");

    // Only for eval

    public Flag Arg { get; } = Flag.Text("--arg", "NAME TEXT", "Give $NAME this string, repeatable");

    public Flag ArgJson { get; } = Flag.Text("--argjson", "NAME JSON", "Give $NAME this JSON value, repeatable");

    public Flag NullInput { get; } =
        Flag.Switch("--null-input", "Run once on null and print JSON; input and inputs still read");

    public Flag ExitStatus { get; } =
        Flag.Switch("--exit-status", "Exit 1 when the last result is false or null, or there is none", alias: "-e");

    // Only for validate, diff and paths, in that order

    public Flag IncludeError { get; } =
        Flag.Switch("--include-error", "Give the reason for a failure, which is the default");

    public Flag Patch { get; } = Flag.Switch("--patch", "Print the differences as an RFC 6902 patch");

    public Flag Line { get; } = Flag.Number("--line", "N", "Print only the selector of what stands on this line");

    // Groups that several commands take, each in the order in which the help lists it

    public List<Flag> Reading =>
    [
        File, Read, Parser, Dialect, Nest, Encoding, Delimiter, NoHeader, InferTypes, XmlList, Expand, Strict,
        MaxDepth, MaxSize, MaxExpansion, MaxExpansionRatio, Timeout, Quiet,
    ];

    public List<Flag> Documents => [Doc, Slurp];

    public List<Flag> Writing =>
    [
        Write, Out, Compact, Pretty, Indent, SortKeys, KeepComments, DropNulls, Wrap,
        OutDelimiter, CsvRaw, HclRaw, EscapeHtml, Prefix, Separator, Color, NoColor,
    ];

    public List<Flag> Printing => [Plain, Join, Quote, Nul, Format];

    public List<Flag> Editing => [DryRun, Align, .. Documents, .. Writing, .. Reading];

    /// <summary>The flags of every command.</summary>
    public IEnumerable<Flag> All => CommandList.All
        .SelectMany(command => command.FlagsTaken(this))
        .Append(Help)
        .Append(Version)
        .Distinct();

    public Flag? Find(string name)
    {
        // Nearly every flag that is given belongs to the default command, so its list is searched first.
        Flag? common = CommandList.Default.FlagsTaken(this).Find(flag => flag.IsCalled(name));
        return common ?? All.FirstOrDefault(flag => flag.IsCalled(name));
    }
}

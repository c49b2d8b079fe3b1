namespace DataSelect.Cli;

/// <summary>Every flag, defined once, because a flag means the same in every command.</summary>
internal sealed class Flags
{
    public Flag Help { get; } = new(FlagKind.Switch, "--help", "", "Show this help", "-h");

    public Flag Version { get; } = new(FlagKind.Switch, "--version", "", "Show the version");

    public Flag File { get; } = new(FlagKind.Text, "--file", "FILE", "Input, repeatable; - or no file is standard input", "-f");

    public Flag Read { get; } = new(FlagKind.Text, "--read", "FORMAT", "Input format; else by file name, else by content", "-r");

    public Flag Write { get; } = new(FlagKind.Text, "--write", "FORMAT", "Output format, or plain", "-w");

    public Flag Parser { get; } = new(FlagKind.Text, "--parser", "FORMAT", "Input and output format", "-p");

    public Flag Out { get; } = new(FlagKind.Text, "--out", "FILE", "Output file; a known extension picks the format; - is standard output", "-o");

    public Flag Selector { get; } = new(FlagKind.Text, "--selector", "SELECTOR", "The selector, instead of the first argument", "-s");

    public Flag Multiple { get; } = new(FlagKind.Switch, "--multiple", "", "Take all matches of a (condition) or of repeated XML elements", "-m");

    public Flag Quiet { get; } = new(FlagKind.Switch, "--quiet", "", "No warnings, and no message for \"not found\"", "-q");

    public Flag Doc { get; } = new(FlagKind.Number, "--doc", "N", "Work on document N, from 0");

    public Flag Each { get; } = new(FlagKind.Switch, "--each", "", "Work on each document, line or row in turn, in constant memory");

    public Flag Slurp { get; } = new(FlagKind.Switch, "--merge-input-documents", "", "The root is the list of documents, even of one", "--slurp");

    public Flag Encoding { get; } = new(FlagKind.Text, "--encoding", "NAME", "Encoding of input without a mark, such as shift_jis");

    public Flag Delimiter { get; } = new(FlagKind.Text, "--delimiter", "CHAR", "CSV delimiter; tab or \\t for a tab");

    public Flag NoHeader { get; } = new(FlagKind.Switch, "--no-header", "", "CSV has no header row, so rows are lists");

    public Flag InferTypes { get; } = new(FlagKind.Switch, "--infer-types", "", "Read CSV cells that are spelled as JSON numbers or booleans as those");

    public Flag XmlList { get; } = new(FlagKind.Text, "--xml-list", "NAME", "Always read this XML element as a list, repeatable");

    public Flag Expand { get; } = new(FlagKind.Switch, "--expand", "", "Replace ${NAME} in .env values");

    public Flag Strict { get; } = new(FlagKind.Switch, "--strict", "", "Refuse what the format's standard refuses");

    public Flag MaxDepth { get; } = new(FlagKind.Number, "--max-depth", "N", "Limit on nesting (1000)");

    public Flag MaxSize { get; } = new(FlagKind.Text, "--max-size", "BYTES", "Limit on one document, with K, M or G (1G)");

    public Flag MaxExpansion { get; } = new(FlagKind.Number, "--max-expansion", "N", "Limit on what aliases and entities add (10000000)");

    public Flag MaxExpansionRatio { get; } = new(FlagKind.Number, "--max-expansion-ratio", "N", "The same, as a multiple of what is written (1000)");

    public Flag Compact { get; } = new(FlagKind.Switch, "--compact", "", "Write afresh, on as few lines as possible", "-c");

    public Flag Pretty { get; } = new(FlagKind.Switch, "--pretty", "", "Write afresh, indented");

    public Flag Indent { get; } = new(FlagKind.Number, "--indent", "N", "Write afresh with N spaces for each level");

    public Flag SortKeys { get; } = new(FlagKind.Switch, "--sort-keys", "", "Write afresh with sorted keys");

    public Flag DropNulls { get; } = new(FlagKind.Switch, "--drop-nulls", "", "Leave out null values");

    public Flag Wrap { get; } = new(FlagKind.Text, "--wrap", "KEY", "Put the root under this key");

    public Flag CsvRaw { get; } = new(FlagKind.Switch, "--csv-raw", "", "Do not put ' before CSV text that a spreadsheet would run");

    public Flag HclRaw { get; } = new(FlagKind.Switch, "--hcl-raw", "", "Write ${...} in new HCL strings as an expression, not as text");

    public Flag EscapeHtml { get; } = new(FlagKind.Switch, "--escape-html", "", "Escape <, > and & in JSON strings");

    public Flag Plain { get; } = new(FlagKind.Switch, "--plain", "", "Print strings bare, and containers as compact JSON", "--raw");

    public Flag Null { get; } = new(FlagKind.Switch, "--null", "", "Print null when nothing matches", "-n");

    public Flag Exists { get; } = new(FlagKind.Switch, "--exists", "", "Print nothing; the exit status tells whether something matches");

    public Flag Length { get; } = new(FlagKind.Switch, "--length", "", "Print the length of each match");

    public Flag Type { get; } = new(FlagKind.Text, "--type", "TYPE", "string, int, float, bool, null, date or json", "-t");

    public Flag PutValue { get; } = new(FlagKind.Text, "--value", "VALUE", "The value, instead of an argument", "-v");

    public Flag ValueFile { get; } = new(FlagKind.Text, "--value-file", "FILE", "Take the value from a file; - is standard input");

    public Flag DocumentFormat { get; } = new(FlagKind.Text, "--document-parser", "FORMAT", "Format of the TEXT of put document", "-d");

    public Flag Upsert { get; } = new(FlagKind.Switch, "--upsert", "", "Append the item that a (key=value) condition does not find");

    public Flag Create { get; } = new(FlagKind.Switch, "--create", "", "Start the file if it does not exist");

    public Flag Comment { get; } = new(FlagKind.Text, "--comment", "TEXT", "Set the comment on the entry's line");

    public Flag MissingOk { get; } = new(FlagKind.Switch, "--missing-ok", "", "Exit 0 when nothing matches");

    public Flag DryRun { get; } = new(FlagKind.Switch, "--dry-run", "", "Print a unified diff and write nothing");

    public Flag IncludeError { get; } = new(FlagKind.Switch, "--include-error", "", "Give the reason for a failure, which is the default");

    public Flag Timeout { get; } = new(FlagKind.Number, "--timeout", "SECONDS", "How long a web address may take (30)");

    public Flag Color { get; } = new(FlagKind.Switch, "--color", "", "Colour the output even when it is not a terminal", "--colour");

    public Flag NoColor { get; } = new(FlagKind.Switch, "--no-color", "", "Never colour the output", "--no-colour");

    public Flag Prefix { get; } = new(FlagKind.Text, "--prefix", "TEXT", "Start of every name in shell and bash output");

    public Flag Separator { get; } = new(FlagKind.Text, "--separator", "TEXT", "What joins the keys of those names (_)");

    public Flag Default { get; } = new(FlagKind.Text, "--default", "VALUE", "Print this when nothing matches");

    public Flag First { get; } = new(FlagKind.Switch, "--first", "", "Stop at the first match");

    public Flag Count { get; } = new(FlagKind.Switch, "--count", "", "Print the number of matches");

    public Flag Collect { get; } = new(FlagKind.Switch, "--collect", "", "Print the matches as one list");

    public Flag Lines { get; } = new(FlagKind.Switch, "--lines", "", "Take the items of a list as matches");

    public Flag Join { get; } = new(FlagKind.Text, "--join", "SEP", "Print the matches plain, on one line, with this between them");

    public Flag Quote { get; } = new(FlagKind.Text, "--quote", "single|double", "Print the matches plain, quoted for a shell");

    public Flag Nul { get; } = new(FlagKind.Switch, "-0", "", "End each match with a NUL instead of a line end");

    public Flag Paths { get; } = new(FlagKind.Switch, "--paths", "", "Print the selector of each match instead of its value");

    public Flag Format { get; } = new(FlagKind.Text, "--format", "TEMPLATE", "Print each match through a Go template");

    public Flag Style { get; } = new(FlagKind.Text, "--style", "selector|jsonpath|pointer", "How paths are spelled");

    public Flag Line { get; } = new(FlagKind.Number, "--line", "N", "Print only the selector of what stands on this line");

    public Flag Lists { get; } = new(FlagKind.Text, "--lists", "replace|append|by:KEY", "How two lists are merged (replace)");

    public Flag KeepExisting { get; } = new(FlagKind.Switch, "--keep-existing", "", "The earlier value wins; later files only fill gaps");

    public Flag ExistingOnly { get; } = new(FlagKind.Switch, "--existing-only", "", "Add no key that the first file lacks");

    public Flag InPlace { get; } = new(FlagKind.Switch, "--in-place", "", "Write the result back into the file", "-i");

    public Flag Patch { get; } = new(FlagKind.Switch, "--patch", "", "Print the differences as an RFC 6902 patch");

    public Flag Arg { get; } = new(FlagKind.Text, "--arg", "NAME TEXT", "Give $NAME this string, repeatable");

    public Flag ArgJson { get; } = new(FlagKind.Text, "--argjson", "NAME JSON", "Give $NAME this JSON value, repeatable");

    public Flag NullInput { get; } = new(FlagKind.Switch, "--null-input", "", "Run once on null and print JSON; input and inputs still read");

    public Flag ExitStatus { get; } = new(FlagKind.Switch, "--exit-status", "", "Exit 1 when the last result is false or null, or there is none", "-e");

    public List<Flag> Reading => [File, Read, Parser, Encoding, Delimiter, NoHeader, InferTypes, XmlList, Expand, Strict, MaxDepth, MaxSize, MaxExpansion, MaxExpansionRatio, Timeout, Quiet];

    public List<Flag> Documents => [Doc, Slurp];

    public List<Flag> Writing => [Write, Out, Compact, Pretty, Indent, SortKeys, DropNulls, Wrap, CsvRaw, HclRaw, EscapeHtml, Prefix, Separator, Color, NoColor];

    public List<Flag> Printing => [Plain, Join, Quote, Nul, Format];

    /// <summary>The flags of every command.</summary>
    public IEnumerable<Flag> All => CommandList.All.SelectMany(command => command.Options(this)).Append(Help).Append(Version).Distinct();

    /// <summary>Looks among the flags of the commonest command first, as that is where nearly all are found.</summary>
    public Flag? Find(string name) => CommandList.Default.Options(this).Find(flag => flag.IsCalled(name)) ?? All.FirstOrDefault(flag => flag.IsCalled(name));
}

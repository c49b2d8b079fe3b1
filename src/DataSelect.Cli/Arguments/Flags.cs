using System.CommandLine;

namespace DataSelect.Cli;

/// <summary>Every flag, defined once, because a flag means the same in every command.</summary>
internal sealed class Flags
{
    public Option<bool> Help { get; } = Switch("--help", "Show this help", "-h");

    public Option<bool> Version { get; } = Switch("--version", "Show the version");

    public Option<string[]> File { get; } = Value<string[]>("--file", "FILE", "Input, repeatable; - or no file is standard input", "-f");

    public Option<string> Read { get; } = Value<string>("--read", "FORMAT", "Input format; else by file name, else by content", "-r");

    public Option<string> Write { get; } = Value<string>("--write", "FORMAT", "Output format, or plain", "-w");

    public Option<string> Parser { get; } = Value<string>("--parser", "FORMAT", "Input and output format", "-p");

    public Option<string> Out { get; } = Value<string>("--out", "FILE", "Output file, whose name picks the format; - is standard output", "-o");

    public Option<string[]> Selector { get; } = Value<string[]>("--selector", "SELECTOR", "The selector, instead of the first argument", "-s");

    public Option<bool> Multiple { get; } = Switch("--multiple", "Take all matches of a (condition) or of repeated XML elements", "-m");

    public Option<bool> Quiet { get; } = Switch("--quiet", "No warnings, and no message for \"not found\"", "-q");

    public Option<int?> Doc { get; } = Value<int?>("--doc", "N", "Work on document N, from 0");

    public Option<bool> Each { get; } = Switch("--each", "Work on each document, line or row in turn, in constant memory");

    public Option<bool> Slurp { get; } = Switch("--merge-input-documents", "The root is the list of documents, even of one", "--slurp");

    public Option<string> Encoding { get; } = Value<string>("--encoding", "NAME", "Encoding of input without a mark, such as shift_jis");

    public Option<string> Delimiter { get; } = Value<string>("--delimiter", "CHAR", "CSV delimiter; tab or \\t for a tab");

    public Option<bool> NoHeader { get; } = Switch("--no-header", "CSV has no header row, so rows are lists");

    public Option<bool> InferTypes { get; } = Switch("--infer-types", "Read CSV cells that are spelled as JSON numbers or booleans as those");

    public Option<string[]> XmlList { get; } = Value<string[]>("--xml-list", "NAME", "Always read this XML element as a list, repeatable");

    public Option<bool> Expand { get; } = Switch("--expand", "Replace ${NAME} in .env values");

    public Option<bool> Strict { get; } = Switch("--strict", "Refuse what the format's standard refuses");

    public Option<int?> MaxDepth { get; } = Value<int?>("--max-depth", "N", "Limit on nesting (1000)");

    public Option<string> MaxSize { get; } = Value<string>("--max-size", "BYTES", "Limit on one document, with K, M or G (1G)");

    public Option<long?> MaxExpansion { get; } = Value<long?>("--max-expansion", "N", "Limit on what aliases and entities add (10000000)");

    public Option<int?> MaxExpansionRatio { get; } = Value<int?>("--max-expansion-ratio", "N", "The same, as a multiple of what is written (1000)");

    public Option<bool> Compact { get; } = Switch("--compact", "Write afresh, on as few lines as possible", "-c");

    public Option<bool> Pretty { get; } = Switch("--pretty", "Write afresh, indented");

    public Option<int?> Indent { get; } = Value<int?>("--indent", "N", "Write afresh with N spaces for each level");

    public Option<bool> SortKeys { get; } = Switch("--sort-keys", "Write afresh with sorted keys");

    public Option<bool> DropNulls { get; } = Switch("--drop-nulls", "Leave out null values");

    public Option<string> Wrap { get; } = Value<string>("--wrap", "KEY", "Put the root under this key");

    public Option<bool> CsvRaw { get; } = Switch("--csv-raw", "Do not put ' before CSV text that a spreadsheet would run");

    public Option<bool> HclRaw { get; } = Switch("--hcl-raw", "Write ${...} in new HCL strings as an expression, not as text");

    public Option<bool> EscapeHtml { get; } = Switch("--escape-html", "Escape <, > and & in JSON strings");

    public Option<bool> Plain { get; } = Switch("--plain", "Print strings bare, and containers as compact JSON", "--raw");

    public Option<bool> Null { get; } = Switch("--null", "Print null when nothing matches", "-n");

    public Option<bool> Exists { get; } = Switch("--exists", "Print nothing; the exit status tells whether something matches");

    public Option<bool> Length { get; } = Switch("--length", "Print the length of each match");

    public Option<string[]> Type { get; } = Value<string[]>("--type", "TYPE", "string, int, float, bool, null, date or json", "-t");

    public Option<string> PutValue { get; } = Value<string>("--value", "VALUE", "The value, instead of an argument", "-v");

    public Option<string> ValueFile { get; } = Value<string>("--value-file", "FILE", "Take the value from a file; - is standard input");

    public Option<string> DocumentFormat { get; } = Value<string>("--document-parser", "FORMAT", "Format of the TEXT of put document", "-d");

    public Option<bool> Upsert { get; } = Switch("--upsert", "Append the item that a (key=value) condition does not find");

    public Option<bool> Create { get; } = Switch("--create", "Start the file if it does not exist");

    public Option<string> Comment { get; } = Value<string>("--comment", "TEXT", "Set the comment on the entry's line");

    public Option<bool> MissingOk { get; } = Switch("--missing-ok", "Exit 0 when nothing matches");

    public Option<bool> DryRun { get; } = Switch("--dry-run", "Print a unified diff and write nothing");

    public Option<bool> IncludeError { get; } = Switch("--include-error", "Give the reason for a failure, which is the default");

    public Option<int?> Timeout { get; } = Value<int?>("--timeout", "SECONDS", "How long a web address may take (30)");

    public Option<bool> Color { get; } = Switch("--color", "Colour the output even when it is not a terminal", "--colour");

    public Option<bool> NoColor { get; } = Switch("--no-color", "Never colour the output", "--no-colour");

    public Option<string> Prefix { get; } = Value<string>("--prefix", "TEXT", "Start of every name in shell and bash output");

    public Option<string> Separator { get; } = Value<string>("--separator", "TEXT", "What joins the keys of those names (_)");

    public Option<string> Default { get; } = Value<string>("--default", "VALUE", "Print this when nothing matches");

    public Option<bool> First { get; } = Switch("--first", "Stop at the first match");

    public Option<bool> Count { get; } = Switch("--count", "Print the number of matches");

    public Option<bool> Collect { get; } = Switch("--collect", "Print the matches as one list");

    public Option<bool> Lines { get; } = Switch("--lines", "Take the items of a list as matches");

    public Option<string> Join { get; } = Value<string>("--join", "SEP", "Print the matches plain, on one line, with this between them");

    public Option<string> Quote { get; } = Value<string>("--quote", "single|double", "Print the matches plain, quoted for a shell");

    public Option<bool> Nul { get; } = Switch("-0", "End each match with a NUL instead of a line end");

    public Option<bool> Paths { get; } = Switch("--paths", "Print the selector of each match instead of its value");

    public Option<string> Format { get; } = Value<string>("--format", "TEMPLATE", "Print each match through a Go template");

    public Option<string> Style { get; } = Value<string>("--style", "selector|jsonpath|pointer", "How paths are spelled");

    public Option<int?> Line { get; } = Value<int?>("--line", "N", "Print only the selector of what stands on this line");

    public Option<string> Lists { get; } = Value<string>("--lists", "replace|append|by:KEY", "How two lists are merged (replace)");

    public Option<bool> KeepExisting { get; } = Switch("--keep-existing", "The earlier value wins; later files only fill gaps");

    public Option<bool> ExistingOnly { get; } = Switch("--existing-only", "Add no key that the first file lacks");

    public Option<bool> InPlace { get; } = Switch("--in-place", "Write the result back into the file", "-i");

    public Option<bool> Patch { get; } = Switch("--patch", "Print the differences as an RFC 6902 patch");

    public Option<string[]> Arg { get; } = Value<string[]>("--arg", "NAME TEXT", "Give $NAME this string, repeatable");

    public Option<string[]> ArgJson { get; } = Value<string[]>("--argjson", "NAME JSON", "Give $NAME this JSON value, repeatable");

    public Option<bool> NullInput { get; } = Switch("--null-input", "Run once on null and print JSON; input and inputs still read");

    public Option<bool> ExitStatus { get; } = Switch("--exit-status", "Exit 1 when the last result is false or null, or there is none", "-e");

    public Option[] Reading => [File, Read, Parser, Encoding, Delimiter, NoHeader, InferTypes, XmlList, Expand, Strict, MaxDepth, MaxSize, MaxExpansion, MaxExpansionRatio, Timeout, Quiet];

    public Option[] Documents => [Doc, Slurp];

    public Option[] Writing => [Write, Out, Compact, Pretty, Indent, SortKeys, DropNulls, Wrap, CsvRaw, HclRaw, EscapeHtml, Prefix, Separator, Color, NoColor];

    public Option[] Printing => [Plain, Join, Quote, Nul, Format];

    private static Option<T> Value<T>(string name, string valueName, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = valueName };

    // Without the arity, a switch would swallow a following "true" that was meant as a value.
    private static Option<bool> Switch(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };
}

using System.Text.RegularExpressions;

namespace DataSelect.Tests;

/// <summary>Scripts depend on these. Add to them freely, but never change or remove one.</summary>
public sealed partial class SurfaceTests
{
    private const string Reading =
        "-f --file -r --read -p --parser --encoding --delimiter --no-header --infer-types --xml-list --expand --strict "
        + "--max-depth --max-size --max-expansion --max-expansion-ratio --timeout --dialect --nest -q --quiet";

    private const string Writing =
        "-w --write -o --out -c --compact --pretty --indent --sort-keys --drop-nulls --wrap --csv-raw --hcl-raw "
        + $"--keep-comments --escape-html --out-delimiter --prefix --separator {Colour}";

    private const string Colour = "--color --colour --no-color --no-colour";
    private const string Documents = "--doc --merge-input-documents --slurp";
    private const string Printing = "--plain --raw --join --quote -0 --format";
    private const string Editing = $"--dry-run --align {Documents} {Writing} {Reading}";

    [Theory]
    [InlineData(
        "select",
        "-s --selector -m --multiple -n --null --default --exists --length --first --count --collect --lines --paths "
            + $"--style --ignore-case --each {Printing} {Documents} {Writing} {Reading}")]
    [InlineData(
        "put",
        "-s --selector -t --type -v --value --value-file -d --document-parser -m --multiple --upsert --create "
            + $"--comment --move-from --copy-from --before --after --ignore-case --each {Editing}")]
    [InlineData("delete", $"-s --selector -m --multiple --missing-ok --with-comments --ignore-case --each {Editing}")]
    [InlineData("convert", $"--each {Documents} {Writing} {Reading}")]
    [InlineData("validate", $"--include-error --each {Colour} {Reading}")]
    [InlineData("merge", $"--lists --keep-existing --existing-only -i --in-place {Editing}")]
    [InlineData("diff", $"--patch {Documents} {Writing} {Reading}")]
    [InlineData("patch", Editing)]
    [InlineData("paths", $"--line --style -o --out {Colour} {Documents} {Reading}")]
    [InlineData(
        "eval",
        $"--arg --argjson --null-input -e --exit-status -i --in-place --create --each {Printing} {Editing}")]
    [InlineData("completion", "")]
    public void EachCommandKeepsItsFlagsAndTheManualHasThem(string command, string flags)
    {
        using Scratch scratch = new();
        string help = scratch.Run($"dsel {command} --help").Output;
        string flagSection = help.Split("Flags:")[1];
        string[] listed = [.. FlagName().Matches(flagSection).Select(match => match.Value)];

        string[] expected = $"{flags} -h --help".Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(expected.Order(), listed.Order());

        string manual = Repository.Read("docs/commands.md");
        Assert.All(listed, flag => Assert.Matches($"`{flag}[` ]", manual));
    }

    [Fact]
    public void TheFormatsKeepTheirNames()
    {
        IEnumerable<string> names = DataFile.Formats.Select(format => format.Name);

        Assert.Equal(
            "bash csv env hcl headers ini json jsonl logfmt markdown properties shell text toml tsv xml yaml",
            string.Join(' ', names.Order()));
    }

    [Theory]
    [InlineData(0, "dsel .server config.toml")]
    [InlineData(0, "dsel --help")]
    [InlineData(0, "dsel --version")]
    [InlineData(0, "dsel put --dry-run a 1 config.toml")]
    [InlineData(0, "dsel delete --missing-ok a config.toml")]
    [InlineData(0, "dsel --count a config.toml")]
    [InlineData(1, "dsel a config.toml")]
    [InlineData(1, "dsel delete a config.toml")]
    [InlineData(1, "dsel put 'backends.(name=x).a' 1 config.toml")]
    [InlineData(1, "dsel diff config.toml users.json")]
    [InlineData(1, "dsel validate -r json config.toml")]
    [InlineData(1, "dsel eval -e .a config.toml")]
    [InlineData(2, "dsel a missing.toml")]
    [InlineData(2, "dsel -r json a config.toml")]
    [InlineData(2, "dsel 'a[' config.toml")]
    [InlineData(2, "dsel --no-such-flag a config.toml")]
    [InlineData(2, "dsel --indent x a config.toml")]
    [InlineData(2, "dsel put null a config.toml")]
    [InlineData(2, "dsel eval error config.toml")]
    [InlineData(2, "dsel --max-size 1 a config.toml")]
    public void ExitStatusIsAsGrepHasIt(int status, string command)
    {
        using Scratch scratch = Scratch.WithExamples();
        Assert.Equal(status, scratch.Run(command).Status);
    }

    // Finds both names in a line of help that starts with "  -f, --file", and none in its description.
    [GeneratedRegex(@"(?<=^  (?:-[\w-]+, )?)-[\w-]+", RegexOptions.Multiline)]
    private static partial Regex FlagName();
}

namespace DataSelect.Formats;

/// <summary>HCL, as Terraform uses it. Blocks nest by type and labels, and an expression is the string <c>${source}</c>, never evaluated.</summary>
public sealed record HclFormat : IDataFormat
{
    internal static readonly CommentStyle CommentStyle = new(["#", "//"], "/*", "*/");

    private HclFormat()
    {
    }

    /// <summary>The format that keeps new text from being evaluated.</summary>
    public static HclFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "hcl";

    /// <summary>
    /// Whether <c>${</c> and <c>%{</c> are escaped in a string that neither was an expression nor replaces one, so that it stays
    /// text. The default is true.
    /// </summary>
    public bool GuardTemplates { get; init; } = true;

    IFormatEditor IDataFormat.Editor => new HclEditor(this);

    ICommentSyntax IDataFormat.Comments => new EntryComments(CommentStyle, entry =>
        entry.Hcl is HclForm.Root or HclForm.Labels or HclForm.Repeats || entry.Span.Source!.Has(entry.Span.Start, "<<") ? -1 : BracketComments.PlaceOf(entry));

    bool IDataFormat.MatchesFileName(string fileName) => Path.GetExtension(fileName) is ".tf" or ".tfvars" or ".hcl" or ".tofu" or ".nomad";

    // Attributes alone could be TOML; a block could not.
    int IDataFormat.Recognize(SourceText sample) =>
        Detection.FirstLine(sample, CommentStyle).Split(' ', '=', '{') is [string name, _, ..] && HclScanner.IsName(name) && sample.Utf8.Contains((byte)'{')
        && Detection.Reads(this, sample)?.FirstBelow(node => node.Hcl == HclForm.Body) is not null ? 78 : 0;

    Node IDataFormat.Read(ReadContext context) => new HclReader(context).Read();

    void IDataFormat.Write(Node root, WriteContext context)
    {
        HclWriter writer = new(this, context) { Step = new string(' ', context.Options.Indent ?? 2) };
        context.Output.Write((context.Previous is null ? "" : "\n") + writer.Statements(HclWriter.RequireBody(root, context)));
    }
}

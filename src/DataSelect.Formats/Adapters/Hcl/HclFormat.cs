namespace DataSelect.Formats;

/// <summary>
/// HCL, as Terraform uses it. Blocks nest by type and labels, and an expression is the string <c>${source}</c>, never
/// evaluated.
/// </summary>
public sealed record HclFormat : IDataFormat
{
    internal static readonly CommentStyle CommentStyle = new(["#", "//"], "/*", "*/");

    private const int DefaultIndent = 2;

    private HclFormat()
    {
    }

    /// <summary>The format that keeps new text from being evaluated.</summary>
    public static HclFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "hcl";

    /// <summary>
    /// Whether <c>${</c> and <c>%{</c> are escaped in a string that neither was an expression nor replaces one, so
    /// that it stays text. The default is true.
    /// </summary>
    public bool GuardTemplates { get; init; } = true;

    IFormatEditor IDataFormat.Editor => new HclEditor(this);

    IStyleSyntax IDataFormat.Styles => new HclStyles(this);

    ICommentSyntax IDataFormat.Comments => new HclComments();

    bool IDataFormat.MatchesFileName(string fileName) =>
        Path.GetExtension(fileName) is ".tf" or ".tfvars" or ".hcl" or ".tofu" or ".nomad";

    int IDataFormat.Recognize(SourceText sample) => HclDetection.Recognize(sample);

    Node IDataFormat.Read(ReadContext context) => new HclReader(context).Read();

    void IDataFormat.Write(Node root, WriteContext context)
    {
        HclWriter writer = new(this, context)
        {
            Step = new string(' ', context.Options.Indent ?? DefaultIndent),
            Schema = HclSchema.Of(root),
        };
        MapNode body = HclWriter.RequireBody(root, context);
        string statements = writer.Statements(new HclBlockFitter(writer.Schema).FitBody(body, HclBodyKind.Root));
        string gap = context.Previous is null ? "" : "\n";
        context.Output.Write(gap + statements);
    }
}

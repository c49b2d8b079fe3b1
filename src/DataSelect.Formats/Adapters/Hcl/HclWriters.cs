namespace DataSelect.Formats;

/// <summary>The writers of one edit: for the file itself, and for each that text is taken from.</summary>
/// <param name="format">How strings are guarded.</param>
/// <param name="schema">Which new entries are blocks in the edited file.</param>
internal sealed class HclWriters(HclFormat format, HclSchema schema)
{
    private const string DefaultStep = "  ";

    private readonly Dictionary<EditContext, HclWriter> _writers = [];
    private readonly Dictionary<EditContext, string?> _steps = [];

    public HclWriter For(EditContext text)
    {
        if (!_writers.TryGetValue(text, out HclWriter? writer))
        {
            writer = new HclWriter(format, text.Writing)
            {
                NewLine = text.Source.NewLine,
                Step = StepOf(text) ?? DefaultStep,
                Schema = schema,
                Transplants = new HclTransplants(text, this),
            };
            _writers[text] = writer;
        }

        return writer;
    }

    /// <summary>The indentation inside the first block whose statements have lines of their own, if any.</summary>
    public string? StepOf(EditContext text)
    {
        if (!_steps.TryGetValue(text, out string? step))
        {
            step = FindStep(text.Root, text.Source);
            _steps[text] = step;
        }

        return step;
    }

    private static string? FindStep(Node root, SourceText source)
    {
        if (root.FirstBelow(node => node.Hcl == HclForm.Body && ValueShape.IsSpread(node)) is not { } body)
        {
            return null;
        }

        string indent = source.IndentAt(body.Children[0].Span.EntryStart);
        return indent.Length > 0 ? indent : null;
    }
}

using System.Text;
using DataSelect.Templates;

namespace DataSelect;

/// <summary>
/// A parsed template in the syntax of Go's text/template, as dasel has them. It is immutable and thread-safe.
/// </summary>
public sealed class Template
{
    private readonly Block _body;
    private readonly QueryText _text;
    private readonly int _variableCount;

    private Template(QueryText text)
    {
        TemplateParser parser = new(text);
        _body = parser.Parse();
        _variableCount = parser.VariableCount;
        _text = text;
        AsksIsLast = text.Value.Contains("isLast", StringComparison.Ordinal);
    }

    /// <summary>Whether the result may depend on <c>isLast</c>, so that a caller must look one value ahead.</summary>
    public bool AsksIsLast { get; }

    /// <summary>Parses a template such as <c>{{ .name | upper }}</c>.</summary>
    /// <exception cref="QuerySyntaxException">
    /// The text is not a template, or calls a function that does not exist.
    /// </exception>
    public static Template Parse(string text, Limits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new Template(new QueryText(text, "template", limits));
    }

    /// <summary>Fills the template in from one value.</summary>
    /// <param name="value">The value that <c>.</c> starts as.</param>
    /// <param name="isFirst">What <c>isFirst</c> says.</param>
    /// <param name="isLast">What <c>isLast</c> says.</param>
    /// <exception cref="EvaluationException">A function got a value that it cannot use.</exception>
    public string Render(Node value, bool isFirst = true, bool isLast = true)
    {
        ArgumentNullException.ThrowIfNull(value);

        Node?[] variables = new Node?[_variableCount];
        variables[VariableScope.RootSlot] = value;

        Rendering rendering = new(value, isFirst, isLast, variables, new StringBuilder(), _text.Limits);
        _body(value, rendering);
        return rendering.Output.ToString();
    }

    /// <summary>The text that was parsed.</summary>
    public override string ToString() => _text.Value;
}

namespace DataSelect.Plugins;

/// <summary>Reads and sets the styles in which a format can write one and the same value.</summary>
/// <remarks>The result of a change is read back, and must hold the same data.</remarks>
public interface IStyleSyntax
{
    /// <summary>How a node that was read in this format is written.</summary>
    ValueStyle GetStyle(Node node);

    /// <summary>Asks the context for the splices that give some of its nodes these styles.</summary>
    /// <remarks>
    /// One call has either collections, which are to be plain or flow, or scalars, of which only strings get quotes or
    /// lines. A node may have its style already.
    /// </remarks>
    /// <exception cref="ConversionException">A value cannot have its style.</exception>
    void SetStyles(IReadOnlyDictionary<Node, ValueStyle> styles, EditContext context);
}

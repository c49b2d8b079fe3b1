namespace DataSelect.Plugins;

/// <summary>Turns a change of the graph into splices of the text.</summary>
/// <remarks>The result is read back and checked before anyone sees it.</remarks>
public interface IFormatEditor
{
    /// <summary>
    /// Returns the graph that the format would read once <paramref name="root"/> was written: numbers as text, say.
    /// </summary>
    /// <remarks>
    /// Return unchanged nodes as they are, and rebuild others with their own methods, so that they are recognized.
    /// </remarks>
    /// <exception cref="ConversionException">The format cannot hold one of the values.</exception>
    Node Adapt(Node root, EditContext context) => root;

    /// <summary>Asks the context for the splices that make a change, which starts at the root.</summary>
    /// <exception cref="EditException">The change cannot be made.</exception>
    void Edit(Change change, EditContext context);
}

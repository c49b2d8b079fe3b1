namespace DataSelect;

/// <summary>The document that a string holds, as a step of a <see cref="NodePath"/> has opened it.</summary>
/// <param name="name">What the step calls its format or encoding, as in <c>[@yaml]</c>.</param>
internal abstract class EmbeddedDocument(string name)
{
    public string Name => name;

    public abstract Node Root { get; }

    /// <summary>Null where the string is only an encoding of another.</summary>
    public virtual IDataFormat? Format => null;

    /// <summary>This document, or a new reading if the string has changed since the path was found.</summary>
    public abstract EmbeddedDocument In(Node? host);

    /// <summary>The string that holds <paramref name="root"/>, as like the present one as it can be.</summary>
    public abstract string TextWith(Node root);
}

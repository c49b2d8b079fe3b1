namespace DataSelect.Templates;

/// <summary>What an action computes, and the variables that take it, as in <c>$name := .name | upper</c>.</summary>
/// <param name="Slots">Those of the variables. Only a range may have two: for the key, then for the value.</param>
/// <param name="Value">Computes the value, and sets no variable.</param>
internal readonly record struct Pipeline(int[] Slots, Operand Value)
{
    public bool HasVariables => Slots.Length > 0;

    /// <summary>Computes the value, and sets the variable if there is one.</summary>
    public Node? Run(Node? dot, Rendering rendering)
    {
        Node? value = Value(dot, rendering);
        AssignValue(value, rendering);
        return value;
    }

    public void AssignKey(Node key, Rendering rendering)
    {
        if (Slots is [int keySlot, _])
        {
            rendering.Variables[keySlot] = key;
        }
    }

    public void AssignValue(Node? value, Rendering rendering)
    {
        if (Slots is [.., int valueSlot])
        {
            rendering.Variables[valueSlot] = value;
        }
    }
}

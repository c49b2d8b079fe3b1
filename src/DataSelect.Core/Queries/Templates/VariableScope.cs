namespace DataSelect.Templates;

/// <summary>
/// The variables that the parser can see. Each declaration gets a slot of its own in <see cref="Rendering.Variables"/>.
/// </summary>
internal sealed class VariableScope(QueryText text)
{
    /// <summary>The slot of <c>$</c>, the value that the template is filled in from.</summary>
    public const int RootSlot = 0;

    private readonly List<Variable> _visible = [new Variable("$", RootSlot)];

    public int SlotCount { get; private set; } = 1;

    public void Declare(string name)
    {
        _visible.Add(new Variable(name, SlotCount));
        SlotCount++;
    }

    /// <summary>The slot of the latest declaration. If there is none, the error points at the position.</summary>
    public int SlotOf(string name, int position)
    {
        int index = _visible.FindLastIndex(variable => variable.Name == name);
        if (index < 0)
        {
            throw text.Error(position, $"the variable {name} is not defined");
        }

        return _visible[index].Slot;
    }

    /// <summary>Forgets the variables that <paramref name="parse"/> declares once it is done.</summary>
    public Block Nested(Func<Block> parse)
    {
        int outerCount = _visible.Count;
        Block parsed = parse();
        _visible.RemoveRange(outerCount, _visible.Count - outerCount);
        return parsed;
    }

    private readonly record struct Variable(string Name, int Slot);
}

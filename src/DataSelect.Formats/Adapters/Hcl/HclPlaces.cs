namespace DataSelect.Formats;

/// <summary>Works out what the place of a value in a written body, object or list asks of it.</summary>
internal sealed class HclPlaces(SourceText source)
{
    private readonly Dictionary<(Node Container, NodeKind Kind), Node?> _models = [];

    /// <summary>The place of a value that replaces a written one.</summary>
    public HclPlace Of(Node old) => new(source.IndentAt(old.Span.Start))
    {
        IsOneLine = !source.StartsLine(old.Span.EntryStart),
        EndsLine = old.Span.EntryStart < old.Span.Start && source.IsLineEnd(old.Span.End),
    };

    /// <summary>The place of a new entry's value, which is on one line or several if its like all are.</summary>
    public HclPlace OfNew(Node value, Node container, Placement place)
    {
        bool? isSpread = ModelFor(value, container) is { } model ? ValueShape.IsSpread(model) : null;
        if (place.Indent is { } indent)
        {
            bool hasCommas = container is ListNode || (container.Children is [Node first, ..] && HasComma(first));
            return new HclPlace(indent)
            {
                IsOneLine = isSpread == false,
                IsSpread = isSpread == true,
                EndsLine = !hasCommas,
            };
        }

        // As in [{ … }, { … }], where each object starts on the line that ends the one before.
        return new HclPlace(source.IndentAt(place.Offset)) { IsOneLine = isSpread != true };
    }

    private bool HasComma(Node entry) => source[source.SkipSpaces(entry.Span.End)] == ',';

    // The answer is kept, so that many new entries in one container look through it once.
    private Node? ModelFor(Node value, Node container)
    {
        if (value is ScalarNode)
        {
            return null;
        }

        if (!_models.TryGetValue((container, value.Kind), out Node? model))
        {
            model = ValueShape.ModelAmong(container.Children.ToArray().Where(child => !child.IsHclBlocks), value.Kind);
            _models[(container, value.Kind)] = model;
        }

        return model;
    }
}

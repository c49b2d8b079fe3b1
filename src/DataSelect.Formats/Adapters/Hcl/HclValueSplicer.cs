namespace DataSelect.Formats;

/// <summary>Splices changes into attributes, objects and lists.</summary>
internal sealed class HclValueSplicer(EditContext context, HclValueWriter writer)
{
    private const string UsualSeparator = " = ";

    private readonly SourceText _source = context.Source;
    private readonly HclScanner _scanner = new(context.Source);
    private readonly HclPlaces _places = new(context.Source);

    /// <summary>Plans the blanks before the signs of a body or an object.</summary>
    /// <param name="plan">The change of its entries.</param>
    /// <param name="container">The body or the object.</param>
    /// <param name="indent">The indentation of new entries.</param>
    /// <param name="spellKey">Spells their keys.</param>
    public Alignment Align(EntryPlan plan, Node container, string indent, Func<string, Node, string> spellKey)
    {
        SignSyntax syntax = new(HclFormat.CommentStyle, LineOf, entry => spellKey(entry.Key!, entry.New!))
        {
            OpensLines = entry => OpensLines(entry, container, indent),
        };
        return new Alignment(context, plan, syntax);
    }

    /// <summary>What follows the key of a new entry in a body or an object, in the manner of its neighbour.</summary>
    public string AfterKey(EntryChange entry, Node container, Placement place, Alignment alignment)
    {
        string separator = UsualSeparator;
        if (place.Neighbour is { IsHclBlocks: false } neighbour)
        {
            separator = SeparatorOf(neighbour);
        }

        separator = place.Indent is null ? Alignment.WithoutPadding(separator) : alignment.Separator(entry, separator);
        return separator + writer.Value(entry.New!, _places.OfNew(entry.New!, container, place), old: null);
    }

    public void EditEntry(EntryChange entry, Func<string, Node, string> spellKey)
    {
        Node old = entry.Old!;
        if (entry.OldKey is not null)
        {
            context.Replace(old.Span.EntryStart, KeyEnd(old), spellKey(entry.Key!, entry.New!));
        }

        if (entry.Inner is not { } change)
        {
            return;
        }

        if (IsReplaced(change))
        {
            context.Replace(old.Span.Start, old.Span.End, writer.Value(change.New, _places.Of(old), old));
        }
        else
        {
            EditEntries(change);
        }
    }

    /// <summary>Edits inside a list or an object.</summary>
    public void EditEntries(Change change)
    {
        Node old = change.Old;
        if (old is MapNode)
        {
            EditObject(change);
            return;
        }

        BracketLayout layout = new(context, HclFormat.CommentStyle, old)
        {
            Render = (entry, place) => writer.Value(entry.New!, _places.OfNew(entry.New!, old, place), old: null),
            EditInside = entry => EditEntry(entry, writer.Key),
        };
        layout.Apply(change);
    }

    private void EditObject(Change change)
    {
        Node old = change.Old;
        EntryPlan plan = EntryPlan.For(change, context);
        Func<string, Node, string> spellKey = HasOnlyQuotedKeys(old) ? writer.QuotedKey : writer.Key;
        string indent = _source.IndentAt(old.Span.Start) + writer.Step;
        if (ValueShape.IsSpread(old))
        {
            indent = _source.IndentAt(old.Children[0].Span.EntryStart);
        }

        Alignment alignment = Align(plan, old, indent, spellKey);
        BracketLayout layout = new(context, HclFormat.CommentStyle, old)
        {
            CommasAreOptional = true,
            Padding = " ",
            ExpandsBy = _source.StartsLine(old.Span.EntryStart) ? writer.Step : null,
            Render = (entry, place) => spellKey(entry.Key!, entry.New!) + AfterKey(entry, old, place, alignment),
            EditInside = entry => EditEntry(entry, spellKey),
            FitMoved = alignment.Repad,
        };
        layout.Apply(plan);
        alignment.RepadTheRest();
    }

    // Keys that need their quotes show no habit.
    private bool HasOnlyQuotedKeys(Node written)
    {
        MapNode map = (MapNode)written;
        return map.All(entry => _source[entry.Value.Span.EntryStart] == '"')
            && map.Any(entry => HclScanner.IsName(entry.Key));
    }

    private bool IsReplaced(Change change)
    {
        if (change.Entries is null)
        {
            return true;
        }

        return Replacement.IsWhole(change, HclFormat.CommentStyle)
            && writer.HasText(change.New, _places.Of(change.Old));
    }

    private bool OpensLines(EntryChange entry, Node container, string indent)
    {
        if (entry.Old is not { } old)
        {
            Placement place = new(indent, _source.NewLine, Neighbour: null, Offset: 0);
            return writer.OpensLines(entry.New!, _places.OfNew(entry.New!, container, place));
        }

        if (old.IsHclBlocks)
        {
            return false;
        }

        if (entry.Inner is { } change && IsReplaced(change))
        {
            return writer.OpensLines(change.New, _places.Of(old));
        }

        // An empty object opens when it gets entries, and any container closes up when it loses them all.
        if (entry.Inner is not null && (old is MapNode { Count: 0 } || entry.New!.Children.IsEmpty))
        {
            return !entry.New!.Children.IsEmpty;
        }

        return _source.SpansLines(old.Span.Start, old.Span.End) && !HclHeredocWriter.IsHeredoc(old);
    }

    private SignLine? LineOf(Node entry) => entry.IsHclBlocks ? null : SignLine.Of(entry, KeyEnd(entry));

    private int KeyEnd(Node entry)
    {
        int operandEnd = _scanner.OperandEnd(entry.Span.EntryStart, spansLines: false);
        return _scanner.RestEnd(operandEnd, spansLines: false, isKey: true);
    }

    // One with a comment in it is not worth copying.
    private string SeparatorOf(Node entry)
    {
        string written = _source.Slice(KeyEnd(entry), entry.Span.Start);
        if (written.Trim(' ', '\t') is "=" or ":")
        {
            return written;
        }

        return UsualSeparator;
    }
}

namespace DataSelect.Formats;

/// <summary>Adds and removes the anchor or the tag before a value.</summary>
internal sealed class YamlPropertySplicer(YamlEntries entries)
{
    private readonly EditContext _context = entries.Context;
    private readonly SourceText _source = entries.Source;

    public void SetTag(Node node, string tag)
    {
        YamlProperties properties = entries.PropertiesOf(node);
        if (properties.Tag == YamlSchema.Shorten(tag))
        {
            return;
        }

        bool needsTag = tag.Length > 0 && YamlSchema.KindOfTag(tag) is null;
        if (properties.Tag is null)
        {
            if (needsTag)
            {
                Add(node, YamlScalarText.Tag(tag));
            }

            return;
        }

        if (needsTag)
        {
            _context.Replace(properties.TagStart, properties.TagEnd, YamlScalarText.Tag(tag));
        }
        else
        {
            Remove(node, properties.TagStart, properties.TagEnd);
        }

        // A tag of the core schema is not the node's own: it has only told its kind.
        if (node is ScalarNode { Tag: null } scalar)
        {
            KeepKind(scalar);
        }
    }

    /// <summary>Adds an anchor or a tag. The anchor comes first.</summary>
    public void Add(Node node, string property)
    {
        YamlProperties properties = entries.PropertiesOf(node);
        int start = node.Span.Start;
        if (node.Is(YamlStyle.NoColon))
        {
            throw _context.Writing.CannotHold(node, $"is a key without a colon, so {property} has no place");
        }

        if (properties.Tag is not null)
        {
            _context.Insert(properties.TagStart, property + " ");
        }
        else if (properties.HasAny)
        {
            _context.Insert(properties.End, " " + property);
        }
        else if (node.IsBlockCollection)
        {
            AddToBlock(node, property, properties.IndicatorEnd);
        }
        else if (node.Is(YamlStyle.Pair))
        {
            // Without braces, it would belong to the key.
            _context.Insert(start, property + " {");
            _context.Insert(node.Span.End, "}");
        }
        else
        {
            bool isEmpty = start == node.Span.End;
            string before = _source[start - 1] == ':' || (isEmpty && start > 0) ? " " : "";
            string after = isEmpty && _source.IsBlank(start) ? "" : " ";
            _context.Insert(start, before + property + after);
        }
    }

    /// <summary>Removes the anchor or the tag that stands in this range.</summary>
    public void Remove(Node node, int start, int end)
    {
        YamlProperties properties = entries.PropertiesOf(node);
        bool isOnly = end == properties.End && _source.SkipWhitespace(properties.IndicatorEnd) == start;
        bool leavesNothing = isOnly && node is ScalarNode { Kind: NodeKind.Null } && node.Span.Start == node.Span.End;
        int next = _source.SkipSpaces(end);
        if (leavesNothing && node.Is(YamlStyle.InFlow))
        {
            _context.Replace(start, end, "null");
        }
        else if (isOnly && CanMoveUp(node, start, end))
        {
            _context.Delete(start, node.Span.Start);
        }
        else if (_source.StartsLine(start) && _source.IsLineEnd(next))
        {
            _context.Delete(_source.LineStart(start), _source.NextLine(end));
        }
        else if (_source.StartsLine(start) || !CommentStyle.Hash.EndsLine(_source, end))
        {
            _context.Delete(start, next);
        }
        else
        {
            _context.Delete(_source.SkipSpacesBack(start), end);
        }
    }

    // On the line of the first entry, the property would belong to that.
    private void AddToBlock(Node node, string property, int indicatorEnd)
    {
        int start = node.Span.Start;
        if (_source.StartsLine(start) && !node.Is(YamlStyle.Root))
        {
            _context.Insert(indicatorEnd, " " + property);
            return;
        }

        _context.Insert(start, property + _source.NewLineAt(start) + new string(' ', _source.Column(start)));
    }

    // Whether the first entry of a list item can take the place of the property after the dash.
    private bool CanMoveUp(Node node, int start, int end) =>
        node.IsBlockCollection
        && node.Is(YamlStyle.AfterDash)
        && _source.SkipWhitespace(end) == node.Span.Start
        && _source.Column(start) == _source.Column(node.Span.Start);

    // Without their tags, !!str 5 needs quotes, and !!int "5" must lose them.
    private void KeepKind(ScalarNode scalar)
    {
        SourceSpan span = scalar.Span;
        string written = _source.Slice(span.Start, span.End);
        bool looksLikeString = scalar.IsBlockScalar || written is ['"' or '\'', ..];
        bool staysAsItIs = scalar.Kind switch
        {
            NodeKind.String => looksLikeString || YamlScalarText.Inline(scalar.Text, inFlow: false) == scalar.Text,
            NodeKind.Null => !looksLikeString,
            _ => written == scalar.Text,
        };
        if (staysAsItIs || scalar.IsBlockScalar)
        {
            return;
        }

        string space = written.Length == 0 ? " " : "";
        _context.Replace(span.Start, span.End, space + YamlScalarText.Inline(scalar, scalar.Is(YamlStyle.InFlow)));
    }
}

namespace DataSelect.Formats;

/// <summary>A value where it is written out, and the extent of its text there.</summary>
internal sealed class YamlDonor
{
    public YamlDonor(EditContext context, Node written, Node wanted, Change? change)
    {
        Context = context;
        Written = written;
        Wanted = wanted;
        Change = change;
        Properties = Layout.PropertiesOf(written, Source);
        Start = written.Span.Start;
        End = written.Span.End;
        if (written.IsBlockCollection)
        {
            Start = StartOfLines();
            End = AfterOwnComments(Source, written);
        }
    }

    public EditContext Context { get; }

    public SourceText Source => Context.Source;

    public YamlLayout Layout => (YamlLayout)Context.Layout!;

    public Node Written { get; }

    public Node Wanted { get; }

    public Change? Change { get; }

    public YamlProperties Properties { get; }

    public YamlAnchor? Anchor => Layout.AnchorIn(Properties);

    /// <summary>The alias or the merged entry that the value is wanted for, if any.</summary>
    public Node? Follower { get; init; }

    /// <summary>Whether there is such a follower. Then no anchor comes along.</summary>
    public bool IsFollowed => Follower is not null;

    /// <summary>Where the text starts. That of a block collection has the comments above its first entry.</summary>
    public int Start { get; }

    /// <summary>Where it ends. That of a block collection has whole lines, and the comments that close it.</summary>
    public int End { get; }

    public bool IsOneLine => !Source.SpansLines(Start, End);

    public bool IsPlainLine
    {
        get
        {
            bool isPlain = Written is ScalarNode && !Written.IsBlockScalar && Source[Start] is not ('"' or '\'');
            return Start == End || (isPlain && IsOneLine);
        }
    }

    /// <summary>The column that the later lines of a scalar or a flow collection are measured from.</summary>
    public int Margin
    {
        get
        {
            if (Written.Is(YamlStyle.InFlow))
            {
                return Source.IndentAt(Start).Length;
            }

            return YamlText.EntryIndent(Source, Written);
        }
    }

    /// <summary>Where the line starts that follows an entry and the more deeply indented comments below it.</summary>
    public static int AfterOwnComments(SourceText source, Node entry)
    {
        int indent = entry.Is(YamlStyle.Root) ? -1 : source.Column(entry.Span.EntryStart);
        int end = source.NextLine(entry.Span.End);
        int next = source.SkipWhitespace(end);
        while (source[next] == '#' && source.Column(next) > indent)
        {
            end = source.NextLine(next);
            next = source.SkipWhitespace(end);
        }

        return end;
    }

    /// <summary>Whether the text can be cut out and still say what is wanted.</summary>
    public bool CanTravel()
    {
        if (Written.IsDocuments || Written.IsEmptyInput || Written.Is(YamlStyle.Pair) || !IsAsWritten())
        {
            return false;
        }

        if (Change is not null && (Change.Entries is null || Wanted.Children.IsEmpty || Written.Children.IsEmpty))
        {
            return false;
        }

        bool needsDirectives = Written is not ScalarNode && Layout.HasTagDirectives;
        return !needsDirectives && !Layout.HasMarkedKeyBetween(Start, End) && !HasTemplateLogic();
    }

    // A node that was annotated anew has the span of the one that was read, but the reader's notes do not know it.
    private bool IsAsWritten()
    {
        SourceText text = Layout.Template?.Masked ?? Source;
        bool isLeftOut = Written.Span.Start == Written.Span.End;
        if (!isLeftOut && CommentStyle.Hash.SkipTrivia(text, Properties.End) != Written.Span.Start)
        {
            return false;
        }

        if (Written.Tag is not null && Written.Tag != Properties.Tag)
        {
            return false;
        }

        if (Written.IsBlockScalar)
        {
            return Source[Start] is '|' or '>';
        }

        return Written is not MapNode map || Context.HiddenEntries(map).Count > 0 || !HasMergedEntry(map);
    }

    private static bool HasMergedEntry(MapNode map) => map.Any(entry => entry.Value.IsMerged);

    // A template's own lines say how deep their output stands, and their blocks may reach out of the value.
    private bool HasTemplateLogic()
    {
        if (Layout.Template is not { } template)
        {
            return false;
        }

        if (template.BranchAt(Start) != template.BranchAt(End) || template.FirstLine(Start, End) is not null)
        {
            return true;
        }

        return Written is not ScalarNode && new YamlTemplateReach(template).HasLines(Written);
    }

    private int StartOfLines()
    {
        int start = Written.Span.Start;
        if (!Source.StartsLine(start))
        {
            return start;
        }

        if (Properties.End < start)
        {
            return Source.NextLine(Properties.End);
        }

        // Without a marker, the first document starts with the text.
        if (CommentStyle.Hash.SkipTrivia(Source, 0) == start)
        {
            return 0;
        }

        return CommentStyle.Hash.HeadStart(Source, start, floor: 0);
    }
}

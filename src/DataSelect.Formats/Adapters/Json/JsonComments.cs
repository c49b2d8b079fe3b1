namespace DataSelect.Formats;

/// <summary>Comments in JSON. The standard has none, so the first in a file may break its reader.</summary>
internal sealed class JsonComments() : EntryComments(JsonFormat.CommentStyle)
{
    private EditContext? _checked;

    public override int PlaceOf(Node entry) => BracketComments.PlaceOf(entry);

    public override bool IsEntry(Node node, bool isRoot) => !node.IsEmptyInput;

    public override IEnumerable<SourceSpan> Scan(Outline outline) => CommentScanner.Between(outline.Source, Style, []);

    public override bool WelcomesComments(SourceText text) => HasComments(text);

    // Most files have none, and this spares building their nodes.
    public override IReadOnlyList<Comment> FindComments(ParsedText text) =>
        HasComments(text.Source) ? base.FindComments(text) : [];

    public override void SetLineComment(Node entry, string text, EditContext context)
    {
        base.SetLineComment(entry, text, context);
        if (text.Length > 0)
        {
            WarnOfFirst(entry, context);
        }
    }

    public override void EditComments(IReadOnlyList<Comment> removed, IReadOnlyList<Comment> added, EditContext context)
    {
        base.EditComments(removed, added, context);

        // Those that travel come only where they are welcome, or were asked for.
        if (added.FirstOrDefault(comment => comment.Span.Source is null) is { } set)
        {
            WarnOfFirst(set.Entry, context);
        }
    }

    private void WarnOfFirst(Node entry, EditContext context)
    {
        if (_checked == context)
        {
            return;
        }

        _checked = context;
        if (!IsNamedAsTakingComments(context.Source.Name) && !HasComments(context.Source))
        {
            context.Writing.Warn(entry, "this is the file's first comment, and strict readers of JSON will refuse it");
        }
    }

    // The programs that read these files accept comments.
    private static bool IsNamedAsTakingComments(string? path)
    {
        string name = Path.GetFileName(path ?? "").ToUpperInvariant();
        string folder = Path.GetFileName(Path.GetDirectoryName(path) ?? "").ToUpperInvariant();
        string firstWord = name.TrimStart('.').Split('.')[0];
        return Path.GetExtension(name) is ".JSONC" or ".JSON5" or ".CODE-WORKSPACE"
            || folder is ".VSCODE" or ".DEVCONTAINER"
            || firstWord is "TSCONFIG" or "JSCONFIG" or "APPSETTINGS" or "DEVCONTAINER" or "ESLINTRC" or "BABELRC";
    }

    // Outside its strings, JSON has a slash only in comments.
    public static bool HasComments(SourceText source)
    {
        int at = 0;
        while (true)
        {
            int distance = source.Utf8[at..].IndexOfAny((byte)'"', (byte)'/');
            if (distance < 0)
            {
                return false;
            }

            at += distance;
            if (source[at] == '/')
            {
                return true;
            }

            at = source.SkipQuoted(at, backslashEscapes: true);
        }
    }
}

namespace DataSelect.Formats;

/// <summary>Comments in JSON. The standard has none, so the first in a file may break its reader.</summary>
internal sealed class JsonComments : ICommentSyntax
{
    private readonly EntryComments _comments = new(JsonFormat.CommentStyle, BracketComments.PlaceOf);
    private EditContext? _checked;

    public string? GetLineComment(Node entry) => _comments.GetLineComment(entry);

    public string? GetHeadComment(Node entry) => _comments.GetHeadComment(entry);

    public void SetLineComment(Node entry, string text, EditContext context)
    {
        _comments.SetLineComment(entry, text, context);
        if (text.Length == 0 || _checked == context)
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
    private static bool HasComments(SourceText source)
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

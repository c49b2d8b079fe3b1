using DataSelect.Comments;

namespace DataSelect.Expressions;

/// <summary>Reads and sets the comments of an entry.</summary>
internal static class CommentBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        Add(table, "line_comment", CommentPlace.Line);
        Add(table, "head_comment", CommentPlace.Above);
        Add(table, "foot_comment", CommentPlace.Below);
    }

    private static void Add(BuiltinTable table, string name, CommentPlace place)
    {
        table.Add(name, value => NodeComments.Get(value, place) ?? "");
        table.AddComputed(name, arity: 1, (input, arguments, _) =>
        {
            string text = arguments[0].AsText($"is not a string, which {name} needs");
            try
            {
                return NodeComments.Set(input.Value, place, text);
            }
            catch (EditException error)
            {
                throw new RaisedError(error.Reason, input.Value);
            }
        });
    }
}

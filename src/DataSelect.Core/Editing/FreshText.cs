using DataSelect.Comments;
using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Gives text that was written afresh its comments and styles, as exact edits that are read back.</summary>
internal static class FreshText
{
    // The text is our own, and the data has passed the user's limits already.
    private static readonly Limits NoLimits = new() { MaxDepth = int.MaxValue };

    /// <param name="plain">What the format's writer gave.</param>
    /// <param name="root">The data that it was given.</param>
    /// <param name="format">The format.</param>
    /// <param name="writing">The options, and where warnings go.</param>
    public static ReadOnlyMemory<byte> Finish(
        ReadOnlyMemory<byte> plain, Node root, IDataFormat format, WriteContext writing)
    {
        TravellingComments travelling = TravellingComments.None;
        if (writing.Options.KeepComments)
        {
            travelling = TravellingComments.Of(root, writing.Options);
        }

        bool hasDecor = Counterparts.HasDecor(root);
        if (format.Comments is null)
        {
            CommentSetting.RefuseAny(root, format);
            WarnOfLoss(travelling, $"the comments are left out, since {format.Name} output takes none", writing);
            travelling = TravellingComments.None;
        }

        if (!hasDecor && travelling.Arrivals.Count == 0)
        {
            return plain;
        }

        if (TryRead(plain, root, format, writing) is not { } text)
        {
            writing.Warn(root, $"comments and styles are left out, since this is no whole {format.Name} document");
            return plain;
        }

        // The format that wrote the part has done all this.
        if (text.HasParts)
        {
            return plain;
        }

        if (hasDecor)
        {
            text = Restyling.Apply(text, root, writing);
        }

        text = Deliver(text, travelling, writing);
        if (hasDecor)
        {
            text = CommentSetting.Apply(text, root, writing);
        }

        return text.Source.Memory;
    }

    private static ParsedText? TryRead(ReadOnlyMemory<byte> plain, Node root, IDataFormat format, WriteContext writing)
    {
        // A name can tell a dialect, and text that has no name of its own stays in the one that it was read in.
        SourceText? origin = root.Span.Source;
        string? originName = origin?.Format?.Name == format.Name ? origin.Name : null;
        string name = writing.Options.FileName ?? originName ?? "output";
        try
        {
            return ParsedText.Read(new SourceText(plain, name), format, strict: false, NoLimits);
        }
        catch (DataFormatException)
        {
            return null;
        }
    }

    private static ParsedText Deliver(ParsedText text, TravellingComments travelling, WriteContext writing)
    {
        try
        {
            return CommentDelivery.Apply(text, travelling, writing);
        }
        catch (EditException)
        {
            string reason = $"the comments are left out, since {text.Format.Name} cannot hold them here";
            WarnOfLoss(travelling, reason, writing);
            return text;
        }
    }

    private static void WarnOfLoss(TravellingComments travelling, string reason, WriteContext writing)
    {
        if (travelling.Arrivals is [Arrival first, ..])
        {
            writing.Warn(first.Comments[0].Comment.Entry, reason);
        }
    }
}

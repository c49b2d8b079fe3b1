using DataSelect.Plugins;

namespace DataSelect.Selectors;

/// <summary>The document in a string: <c>[@yaml]</c>, or <c>[@base64]</c> for the text that it encodes.</summary>
/// <param name="Name">The format or encoding, as it is written.</param>
/// <param name="Query">The selector, which has the formats and the limits.</param>
internal sealed record EmbeddedStep(string Name, QueryText Query) : Step
{
    // Like a key, it looks in the first repetition of an element, or in all.
    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk)
    {
        IEnumerable<HostString> strings = from.Repetitions().Select(HostString.In).OfType<HostString>();
        IEnumerable<SelectorMatch> documents = strings.Select(Open);
        return walk.Multiple ? documents : documents.Take(1);
    }

    /// <exception cref="DataFormatException">The format is unknown, or the string is not valid in it.</exception>
    public SelectorMatch Open(HostString host)
    {
        EmbeddedDocument document = Read(host);
        return new SelectorMatch(host.Path.Append(document), document.Root);
    }

    private EmbeddedDocument Read(HostString host)
    {
        if (Name.Equals(Base64String.StepName, StringComparison.OrdinalIgnoreCase))
        {
            return new Base64String(host, Query.Limits);
        }

        return new FormattedString(host, FindFormat(host), Query);
    }

    private IDataFormat FindFormat(HostString host)
    {
        if (Query.Formats is null)
        {
            throw new DataFormatException(
                $"no format is known here; {nameof(Selector)}.{nameof(Selector.WithFormats)} gives them",
                Query.Span(Range));
        }

        try
        {
            return Query.Formats.Get(Name);
        }
        catch (DataFormatException error)
        {
            SourceSpan place = host.Span.Source is null ? Query.Span(Range) : host.Span.StartOnly;
            throw new DataFormatException(error.Reason, place);
        }
    }
}

namespace DataSelect.Formats;

/// <summary>What one edit shares with the edits of the texts that it takes elements from.</summary>
internal sealed class XmlEditState(XmlAskedPlaces places)
{
    private readonly Dictionary<EditContext, XmlSplicer> _splicers = [];

    public XmlAskedPlaces Places => places;

    public XmlSplicer SplicerOf(EditContext context)
    {
        if (!_splicers.TryGetValue(context, out XmlSplicer? splicer))
        {
            splicer = new XmlSplicer(context, this);
            _splicers[context] = splicer;
        }

        return splicer;
    }
}

using System.Text;

namespace DataSelect.Formats;

/// <summary>Prints values through a template, and tells it which are the first and the last.</summary>
internal sealed class TemplatePrinter(Template template, ValueSeparation values)
{
    private bool _hasRendered;

    // Whether a value is the last shows only when the next one comes, so it waits here if the template asks.
    private Node? _waiting;

    public void Print(Node value)
    {
        RenderWaiting(isLast: false);
        if (template.AsksIsLast)
        {
            _waiting = value;
        }
        else
        {
            Render(value, isLast: false);
        }
    }

    public void Finish() => RenderWaiting(isLast: true);

    private void RenderWaiting(bool isLast)
    {
        if (_waiting is not { } value)
        {
            return;
        }

        // It is cleared first, so that Finish does not try a value again that has failed.
        _waiting = null;
        Render(value, isLast);
    }

    private void Render(Node value, bool isLast)
    {
        string text = template.Render(value, isFirst: !_hasRendered, isLast);
        values.Add(Encoding.UTF8.GetBytes(text + "\n"));
        _hasRendered = true;
    }
}

using System.Text.Encodings.Web;
using System.Text.Json;

namespace DataSelect.Readers;

/// <summary>Shows a text in a report, on one line and with nothing hidden.</summary>
internal static class Shown
{
    public static string Text(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
}

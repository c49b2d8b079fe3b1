namespace DataSelect.Cli;

/// <summary>Reads <c>--style</c>, which says how paths are spelled.</summary>
internal static class PathStyle
{
    public static Func<NodePath, string> Read(Invocation call) => call.Text(call.Flags.Style) switch
    {
        null or "selector" => path => path.ToString(),
        "jsonpath" => path => path.ToJsonPath(),
        "pointer" => path => path.ToPointer(),
        _ => throw new UsageException("--style takes selector, jsonpath or pointer"),
    };
}

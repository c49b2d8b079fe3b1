namespace DataSelect.Templates;

/// <summary>Computes a function from the values of its arguments. As in Go, a piped value is the last one.</summary>
internal delegate Node? FunctionBody(Node?[] args, Rendering rendering);

/// <summary>What a function does, and how many arguments it takes.</summary>
internal readonly record struct TemplateFunction(int Least, int Most, FunctionBody Body)
{
    public static TemplateFunction Exactly(int count, FunctionBody body) => new(count, count, body);

    public static TemplateFunction AtLeast(int count, FunctionBody body) => new(count, int.MaxValue, body);

    public static TemplateFunction OneOrTwo(FunctionBody body) => new(Least: 1, Most: 2, body);

    public bool Takes(int count) => count >= Least && count <= Most;

    /// <summary>Such as "1 argument" or "at least 2 arguments".</summary>
    public string DescribeArguments()
    {
        string count = Least == 1 ? "1 argument" : $"{Least} arguments";
        if (Most > Least)
        {
            return $"at least {count}";
        }

        return count;
    }
}

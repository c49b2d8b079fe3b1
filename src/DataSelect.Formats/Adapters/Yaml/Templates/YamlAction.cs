namespace DataSelect.Formats;

/// <summary>What an action does to the text around it.</summary>
internal enum YamlActionRole : byte
{
    /// <summary>It stands for some text, as <c>{{ .Values.name }}</c> does.</summary>
    Output,

    /// <summary>A comment, an assignment or the like.</summary>
    Silent,

    /// <summary>It opens a block, as <c>{{ if .x }}</c> does.</summary>
    Open,

    /// <summary>It opens a block that repeats.</summary>
    Loop,

    /// <summary>It opens a block whose text is given elsewhere, as <c>{{ define "x" }}</c> does.</summary>
    Definition,

    /// <summary>It starts another branch of a block.</summary>
    Else,

    Close,
}

/// <summary>One action of a Go or Jinja template, from its opening braces to just past the closing ones.</summary>
internal readonly record struct YamlAction(int Start, int End, YamlActionRole Role)
{
    /// <summary>Whether it stands outside the YAML's structure, as a comment does.</summary>
    public bool IsLine { get; init; }

    public bool IsOutputLine => IsLine && Role == YamlActionRole.Output;

    public bool Opens => Role is YamlActionRole.Open or YamlActionRole.Loop or YamlActionRole.Definition;

    public bool EndsBranch => Role is YamlActionRole.Else or YamlActionRole.Close;

    /// <summary>Those of the actions, which are in order, that start within a range.</summary>
    public static List<YamlAction> Between(List<YamlAction> actions, int start, int end) =>
        actions[FirstFrom(actions, start)..FirstFrom(actions, Math.Max(start, end))];

    /// <summary>The index of the first of the actions, which are in order, that starts at or after an offset.</summary>
    public static int FirstFrom(List<YamlAction> actions, int offset)
    {
        int low = 0;
        int high = actions.Count;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            if (actions[middle].Start < offset)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}

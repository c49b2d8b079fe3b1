namespace DataSelect.Templates;

/// <summary>What each part of a template does when it is rendered. A range is a <see cref="RangeLoop"/>.</summary>
internal static class Blocks
{
    public static Block Nothing => (_, _) => Flow.Next;

    public static Block Jump(Flow flow) => (_, _) => flow;

    public static Block Text(string text) => (_, rendering) =>
    {
        rendering.Write(text);
        return Flow.Next;
    };

    /// <summary>Prints the value of a pipeline, unless a variable takes it.</summary>
    public static Block Action(Pipeline pipeline) => (dot, rendering) =>
    {
        Node? value = pipeline.Run(dot, rendering);
        if (!pipeline.HasVariables)
        {
            rendering.Write(TemplateValues.Show(value));
        }

        return Flow.Next;
    };

    /// <summary>Renders the parts in turn, up to a <c>break</c> or <c>continue</c>.</summary>
    public static Block Sequence(List<Block> parts) => (dot, rendering) =>
    {
        Limits.EnsureStack();
        foreach (Block part in parts)
        {
            Flow flow = part(dot, rendering);
            if (flow != Flow.Next)
            {
                return flow;
            }
        }

        return Flow.Next;
    };

    public static Block If(Pipeline condition, Block body, Block otherwise) => (dot, rendering) =>
    {
        if (TemplateValues.IsTrue(condition.Run(dot, rendering)))
        {
            return body(dot, rendering);
        }

        return otherwise(dot, rendering);
    };

    /// <summary>Like <see cref="If"/>, but the value becomes the dot of the body.</summary>
    public static Block With(Pipeline subject, Block body, Block otherwise) => (dot, rendering) =>
    {
        Node? value = subject.Run(dot, rendering);
        if (TemplateValues.IsTrue(value))
        {
            return body(value, rendering);
        }

        return otherwise(dot, rendering);
    };
}

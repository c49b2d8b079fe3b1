namespace DataSelect.Templates;

/// <summary>A function with its arguments, at one place in a template.</summary>
internal sealed class FunctionCall(string name, FunctionBody body, Operand[] arguments, QueryText text, Range place)
{
    /// <summary>Finds the function, and checks the number of its arguments. Errors point at the place.</summary>
    public static Operand Bind(string name, Operand[] arguments, QueryText text, Range place)
    {
        if (name is "and" or "or")
        {
            if (arguments.Length == 0)
            {
                throw text.Error(place, $"{name} needs an argument");
            }

            return ShortCircuit(arguments, stopsAt: name == "or");
        }

        if (!TemplateFunctions.TryFind(name, out TemplateFunction function))
        {
            throw text.Error(place, $"there is no function {name}{Spelling.Suggest(name, TemplateFunctions.Names)}");
        }

        if (!function.Takes(arguments.Length))
        {
            throw text.Error(place, $"{name} takes {function.DescribeArguments()}, not {arguments.Length}");
        }

        return new FunctionCall(name, function.Body, arguments, text, place).Run;
    }

    // Gives the first argument whose truth settles the answer, or else the last. The rest are not computed.
    private static Operand ShortCircuit(Operand[] arguments, bool stopsAt) => (dot, rendering) =>
    {
        for (int i = 0; i < arguments.Length - 1; i++)
        {
            Node? value = arguments[i](dot, rendering);
            if (TemplateValues.IsTrue(value) == stopsAt)
            {
                return value;
            }
        }

        return arguments[^1](dot, rendering);
    };

    // An error that has a line comes from the inner template of a format call, and keeps that place.
    private static bool ShouldPointAtCall(DataSelectException error) =>
        error is ConversionException or EvaluationException { Location.Line: 0 };

    private Node? Run(Node? dot, Rendering rendering)
    {
        Limits.EnsureStack();
        Node?[] values = new Node?[arguments.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = arguments[i](dot, rendering);
        }

        try
        {
            return body(values, rendering);
        }
        catch (DataSelectException error) when (ShouldPointAtCall(error))
        {
            throw new EvaluationException($"{name}: {error.Reason}", text.Span(place));
        }
    }
}

namespace DataSelect.Expressions;

/// <summary>Builds <c>try</c>, <c>label</c> and <c>break</c>, which leave a filter by means of an exception.</summary>
internal static class Unwinding
{
    /// <summary><c>try body catch handler</c>.</summary>
    public static Filter Try(Filter body, Filter handler) =>
        body.IsSingle ? TryOne(body, handler) : TryMany(body, handler);

    public static Filter Label(Symbol label, Filter body)
    {
        return Filter.Many((input, scope, sink) =>
        {
            // Recursion can enter one label many times, so each entry is a target of its own.
            object target = new();
            try
            {
                return body.Run(input, scope.With(label, target), sink);
            }
            catch (BreakSignal signal) when (signal.Target == target)
            {
                return true;
            }
        });
    }

    public static Filter Break(Symbol label) => Filter.Single((_, scope) => throw new BreakSignal(scope[label]));

    private static Filter TryOne(Filter body, Filter handler)
    {
        return Filter.Forwarding(handler.IsSingle, (ref input, ref scope, _) =>
        {
            try
            {
                input = body.Evaluate(input, scope);
                return input.Exists ? Filter.Identity : Filter.Empty;
            }
            catch (RaisedError error)
            {
                input = error.Value;
                return handler;
            }
        });
    }

    private static Filter TryMany(Filter body, Filter handler)
    {
        return Filter.Many((input, scope, sink) =>
        {
            // What follows the try runs inside it, in the sink, but its errors are not to be caught.
            bool isInSink = false;
            bool EmitUncaught(Item item)
            {
                isInSink = true;
                bool wantsMore = scope.Emit(sink, item);
                isInSink = false;
                return wantsMore;
            }

            Node caught;
            try
            {
                return body.Run(input, scope, EmitUncaught);
            }
            catch (RaisedError error) when (!isInSink)
            {
                caught = error.Value;
            }

            return handler.Run(caught, scope, sink);
        });
    }

    /// <summary>Unwinds to the <c>label</c> that was bound to <paramref name="target"/>.</summary>
    private sealed class BreakSignal(object target) : Exception
    {
        public object Target => target;
    }
}

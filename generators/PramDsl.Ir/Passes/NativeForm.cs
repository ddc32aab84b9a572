namespace PramDsl.Ir.Passes;

/// <summary>The step that the native emitter writes out, and that the hints about its speed describe.</summary>
internal static class NativeForm
{
    private const int MostRounds = 6;

    public static Step Of(Step step, CancellationToken cancellation)
    {
        // This comes first, because it relies on each check standing right before its own access.
        step = SliceChecks.Streamline(step.For(isSimulated: false, cancellation));
        for (int round = 0; round < MostRounds; round++)
        {
            EquatableArray<Statement> body = RepeatedLoads.Remove(Conjunctions.Nest(step.Body));
            if (body == step.Body)
                break;
            step = Simplifier.Run(step with { Body = body }, isSimulated: false, cancellation);
        }

        return step;
    }
}

using System.Runtime.CompilerServices;
using PramDsl.Facts;
using PramDsl.Inline;

namespace PramDsl;

// Rounds with a processor for each item of each segment.
public static partial class InlineSteps
{
    /// <summary>
    /// Runs a round with a processor for each item of each segment. Telling them their places adds EREW rounds of
    /// O(log n) time and O(n) work, for n segments and items.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="segments">The segments, whose items are the processors in the order of their ids.</param>
    /// <param name="step">What one processor does, given its segment k and its place j within it.</param>
    /// <param name="line">Left to the compiler.</param>
    /// <param name="source">Left to the compiler.</param>
    public static void For(
        this Pram pram,
        Segments segments,
        Action<int, int> step,
        [CallerLineNumber] int line = 0,
        [CallerArgumentExpression(nameof(step))] string source = ""
    )
    {
        var launcher = Sites.Find<Round, ValueTuple>(step, line, source);
        using var launch = new SegmentedLaunch(Given(pram), segments);
        launcher.Launch(launch.Round, step.Target!);
    }

    /// <summary>Runs a round over segments, and gives a new array of what the processors return.</summary>
    /// <typeparam name="T">What a processor returns.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="segments">The segments, whose items are the processors in the order of their ids.</param>
    /// <param name="step">What one processor does, given its segment k and its place j within it.</param>
    /// <param name="line">Left to the compiler.</param>
    /// <param name="source">Left to the compiler.</param>
    public static Shared<T> Map<T>(
        this Pram pram,
        Segments segments,
        Func<int, int, T> step,
        [CallerLineNumber] int line = 0,
        [CallerArgumentExpression(nameof(step))] string source = ""
    )
        where T : unmanaged
    {
        var launcher = Sites.Find<MappingRound, Shared<T>>(step, line, source);
        using var launch = new SegmentedLaunch(Given(pram), segments);
        return launch.Keep(launcher.Launch(launch.Round.Map(), step.Target!));
    }

    /// <summary>Runs a round over segments, and combines what all processors return in the order of their ids.</summary>
    /// <typeparam name="T">What a processor returns.</typeparam>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="segments">The segments, whose items are the processors in the order of their ids.</param>
    /// <param name="operation">The operator.</param>
    /// <param name="step">What one processor does, given its segment k and its place j within it.</param>
    /// <param name="line">Left to the compiler.</param>
    /// <param name="source">Left to the compiler.</param>
    public static T Reduce<T, TOperator>(
        this Pram pram,
        Segments segments,
        TOperator operation,
        Func<int, int, T> step,
        [CallerLineNumber] int line = 0,
        [CallerArgumentExpression(nameof(step))] string source = ""
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        var launcher = Sites.Find<ReducingRound<TOperator>, T>(step, line, source);
        using var launch = new SegmentedLaunch(Given(pram), segments);
        return launcher.Launch(launch.Round.Reduce(operation), step.Target!);
    }

    /// <summary>Runs a round over segments, and gives <c>Start(k) + j</c> of the processors that return true, rising.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="segments">The segments, whose items are the processors in the order of their ids.</param>
    /// <param name="step">What one processor does, given its segment k and its place j within it.</param>
    /// <param name="line">Left to the compiler.</param>
    /// <param name="source">Left to the compiler.</param>
    public static Distinct Where(
        this Pram pram,
        Segments segments,
        Func<int, int, bool> step,
        [CallerLineNumber] int line = 0,
        [CallerArgumentExpression(nameof(step))] string source = ""
    )
    {
        var launcher = Sites.Find<KeepingRound, Shared<int>>(step, line, source);
        using var launch = new SegmentedLaunch(Given(pram), segments);
        return new Distinct(launch.Keep(launcher.Launch(launch.Round.KeepIds(), step.Target!)));
    }
}

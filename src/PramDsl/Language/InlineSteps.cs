using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using PramDsl.Inline;

namespace PramDsl;

/// <summary>
/// Rounds whose step is a lambda, written at the call within a <see cref="PramAlgorithmAttribute"/> class. The lambda
/// is never invoked: it is compiled as a <see cref="ParallelStepAttribute"/> method is, and the locals and parameters
/// that it captures are its arguments.
/// </summary>
[StackTraceHidden]
[SuppressMessage("ApiDesign", "RS0026", Justification = "Only the compiler gives the optional arguments.")]
public static partial class InlineSteps
{
    /// <summary>Runs a round.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="processors">How many processors take part.</param>
    /// <param name="step">What one processor does, given its id.</param>
    /// <param name="line">Left to the compiler.</param>
    /// <param name="source">Left to the compiler.</param>
    public static void For(
        this Pram pram,
        int processors,
        Action<int> step,
        [CallerLineNumber] int line = 0,
        [CallerArgumentExpression(nameof(step))] string source = ""
    ) => Sites.Find<Round, ValueTuple>(step, line, source).Launch(Given(pram).Round(processors), step.Target!);

    /// <summary>Runs a round.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="rows">How many rows of processors there are.</param>
    /// <param name="columns">How many processors each row has.</param>
    /// <param name="step">What one processor does, given its id.</param>
    /// <param name="line">Left to the compiler.</param>
    /// <param name="source">Left to the compiler.</param>
    public static void For(
        this Pram pram,
        int rows,
        int columns,
        Action<int, int> step,
        [CallerLineNumber] int line = 0,
        [CallerArgumentExpression(nameof(step))] string source = ""
    ) => Sites.Find<Round, ValueTuple>(step, line, source).Launch(Given(pram).Round(rows, columns), step.Target!);

    /// <summary>Runs a round.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="layers">How many layers of processors take part.</param>
    /// <param name="rows">How many rows of processors there are.</param>
    /// <param name="columns">How many processors each row has.</param>
    /// <param name="step">What one processor does, given its id.</param>
    /// <param name="line">Left to the compiler.</param>
    /// <param name="source">Left to the compiler.</param>
    public static void For(
        this Pram pram,
        int layers,
        int rows,
        int columns,
        Action<int, int, int> step,
        [CallerLineNumber] int line = 0,
        [CallerArgumentExpression(nameof(step))] string source = ""
    ) =>
        Sites
            .Find<Round, ValueTuple>(step, line, source)
            .Launch(Given(pram).Round(layers, rows, columns), step.Target!);

    /// <summary>Runs a round, and gives a new array of what the processors return.</summary>
    /// <typeparam name="T">What a processor returns.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="processors">How many processors take part.</param>
    /// <param name="step">What one processor does, given its id.</param>
    /// <param name="line">Left to the compiler.</param>
    /// <param name="source">Left to the compiler.</param>
    public static Shared<T> Map<T>(
        this Pram pram,
        int processors,
        Func<int, T> step,
        [CallerLineNumber] int line = 0,
        [CallerArgumentExpression(nameof(step))] string source = ""
    )
        where T : unmanaged =>
        Sites
            .Find<MappingRound, Shared<T>>(step, line, source)
            .Launch(Given(pram).Round(processors).Map(), step.Target!);

    /// <summary>Runs a round, and gives a new array of what the processors return.</summary>
    /// <typeparam name="T">What a processor returns.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="rows">How many rows of processors there are.</param>
    /// <param name="columns">How many processors each row has.</param>
    /// <param name="step">What one processor does, given its id.</param>
    /// <param name="line">Left to the compiler.</param>
    /// <param name="source">Left to the compiler.</param>
    public static Shared2D<T> Map<T>(
        this Pram pram,
        int rows,
        int columns,
        Func<int, int, T> step,
        [CallerLineNumber] int line = 0,
        [CallerArgumentExpression(nameof(step))] string source = ""
    )
        where T : unmanaged =>
        Sites
            .Find<MappingRound, Shared<T>>(step, line, source)
            .Launch(Given(pram).Round(rows, columns).Map(), step.Target!)
            .As2D(rows, columns);

    /// <summary>Runs a round, and gives a new array of what the processors return.</summary>
    /// <typeparam name="T">What a processor returns.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="layers">How many layers of processors take part.</param>
    /// <param name="rows">How many rows of processors there are.</param>
    /// <param name="columns">How many processors each row has.</param>
    /// <param name="step">What one processor does, given its id.</param>
    /// <param name="line">Left to the compiler.</param>
    /// <param name="source">Left to the compiler.</param>
    public static Shared3D<T> Map<T>(
        this Pram pram,
        int layers,
        int rows,
        int columns,
        Func<int, int, int, T> step,
        [CallerLineNumber] int line = 0,
        [CallerArgumentExpression(nameof(step))] string source = ""
    )
        where T : unmanaged =>
        Sites
            .Find<MappingRound, Shared<T>>(step, line, source)
            .Launch(Given(pram).Round(layers, rows, columns).Map(), step.Target!)
            .As3D(layers, rows, columns);

    /// <summary>Runs a round, and combines what the processors return in the order of their ids.</summary>
    /// <typeparam name="T">What a processor returns.</typeparam>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="processors">How many processors take part.</param>
    /// <param name="operation">The operator.</param>
    /// <param name="step">What one processor does, given its id.</param>
    /// <param name="line">Left to the compiler.</param>
    /// <param name="source">Left to the compiler.</param>
    public static T Reduce<T, TOperator>(
        this Pram pram,
        int processors,
        TOperator operation,
        Func<int, T> step,
        [CallerLineNumber] int line = 0,
        [CallerArgumentExpression(nameof(step))] string source = ""
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> =>
        Sites
            .Find<ReducingRound<TOperator>, T>(step, line, source)
            .Launch(Given(pram).Round(processors).Reduce(operation), step.Target!);

    /// <summary>Runs a round, and combines what the processors return in the order of their ids.</summary>
    /// <typeparam name="T">What a processor returns.</typeparam>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="rows">How many rows of processors there are.</param>
    /// <param name="columns">How many processors each row has.</param>
    /// <param name="operation">The operator.</param>
    /// <param name="step">What one processor does, given its id.</param>
    /// <param name="line">Left to the compiler.</param>
    /// <param name="source">Left to the compiler.</param>
    public static T Reduce<T, TOperator>(
        this Pram pram,
        int rows,
        int columns,
        TOperator operation,
        Func<int, int, T> step,
        [CallerLineNumber] int line = 0,
        [CallerArgumentExpression(nameof(step))] string source = ""
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> =>
        Sites
            .Find<ReducingRound<TOperator>, T>(step, line, source)
            .Launch(Given(pram).Round(rows, columns).Reduce(operation), step.Target!);

    /// <summary>Runs a round, and combines what the processors return in the order of their ids.</summary>
    /// <typeparam name="T">What a processor returns.</typeparam>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="layers">How many layers of processors take part.</param>
    /// <param name="rows">How many rows of processors there are.</param>
    /// <param name="columns">How many processors each row has.</param>
    /// <param name="operation">The operator.</param>
    /// <param name="step">What one processor does, given its id.</param>
    /// <param name="line">Left to the compiler.</param>
    /// <param name="source">Left to the compiler.</param>
    public static T Reduce<T, TOperator>(
        this Pram pram,
        int layers,
        int rows,
        int columns,
        TOperator operation,
        Func<int, int, int, T> step,
        [CallerLineNumber] int line = 0,
        [CallerArgumentExpression(nameof(step))] string source = ""
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> =>
        Sites
            .Find<ReducingRound<TOperator>, T>(step, line, source)
            .Launch(Given(pram).Round(layers, rows, columns).Reduce(operation), step.Target!);

    /// <summary>Runs a round, and gives the ids of the processors that return true, rising.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="processors">How many processors take part.</param>
    /// <param name="step">What one processor does, given its id.</param>
    /// <param name="line">Left to the compiler.</param>
    /// <param name="source">Left to the compiler.</param>
    public static Distinct Where(
        this Pram pram,
        int processors,
        Func<int, bool> step,
        [CallerLineNumber] int line = 0,
        [CallerArgumentExpression(nameof(step))] string source = ""
    ) =>
        new(
            Sites
                .Find<KeepingRound, Shared<int>>(step, line, source)
                .Launch(Given(pram).Round(processors).KeepIds(), step.Target!)
        );

    private static Pram Given(Pram pram) => pram ?? throw new ArgumentNullException(nameof(pram));
}

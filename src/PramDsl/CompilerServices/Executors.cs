using System.ComponentModel;

namespace PramDsl.CompilerServices;

/// <summary>A step's generated code, with the arguments of one launch.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IExecutor
{
    /// <summary>Runs every processor of a round on the simulator.</summary>
    void Simulate(SimulatedRound round);
}

/// <summary>The executor of a step that returns nothing.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IVoidExecutor : IExecutor
{
    /// <summary>Runs a range of processors natively.</summary>
    void Run(int from, int to);
}

/// <summary>The executor of a step that returns a bool.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IBoolExecutor : IExecutor
{
    /// <summary>Runs a range of processors natively, and marks those that return true.</summary>
    void Run(int from, int to, Marks marks);
}

/// <summary>The executor of a step that returns any other value.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IValueExecutor<T> : IExecutor
    where T : unmanaged
{
    /// <summary>Runs a range of processors natively, and combines what they return.</summary>
    T Run<TOperator>(int from, int to, TOperator operation)
        where TOperator : unmanaged, IOperator<T>;
}

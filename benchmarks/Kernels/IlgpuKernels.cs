using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;

namespace PramDsl.Benchmarks.Kernels;

/// <summary>The element-wise kernels on ILGPU's CPU back end, which is meant for debugging rather than speed.</summary>
internal sealed unsafe class IlgpuKernels : IDisposable
{
    /// <summary>
    /// Its threads meet after every index, so an index for each cell would be a hundred times slower.
    /// </summary>
    private const int PartSize = 100_000;

    private readonly Context _context = Context.Create(builder =>
        builder.CPU(new CPUDevice(numThreadsPerWarp: 2, numWarpsPerMultiprocessor: 1, Environment.ProcessorCount))
    );
    private readonly Accelerator _accelerator;

    public IlgpuKernels() => _accelerator = _context.CreateCPUAccelerator(0, CPUAcceleratorMode.Parallel);

    public static void Map(Index1D part, ArrayView<double> x, ArrayView<double> y, ArrayView<double> result)
    {
        for (int i = part * PartSize; i < (part + 1) * PartSize; i++)
            result[i] = (2.5 * x[i]) + y[i];
    }

    public static void Stencil(Index1D part, ArrayView<float> x, ArrayView<float> unused, ArrayView<float> result)
    {
        for (int i = part * PartSize; i < (part + 1) * PartSize; i++)
            result[i] = (x[i] + x[i + 1] + x[i + 2]) * 0.25f;
    }

    public static void Escape(Index1D part, ArrayView<double> x, ArrayView<double> y, ArrayView<int> result)
    {
        for (int i = part * PartSize; i < (part + 1) * PartSize; i++)
            result[i] = Formulas.EscapeTime(x[i], y[i]);
    }

    public static void Gather(Index1D part, ArrayView<double> x, ArrayView<int> at, ArrayView<double> result)
    {
        for (int i = part * PartSize; i < (part + 1) * PartSize; i++)
            result[i] = x[at[i]];
    }

    public static void Square(Index1D part, ArrayView<Complex> z, ArrayView<Complex> unused, ArrayView<Complex> result)
    {
        for (int i = part * PartSize; i < (part + 1) * PartSize; i++)
            result[i] = Formulas.Square(z[i]);
    }

    public static void Hash(Index1D part, ArrayView<int> unused, ArrayView<int> alsoUnused, ArrayView<int> result)
    {
        for (int i = part * PartSize; i < (part + 1) * PartSize; i++)
            result[i] = Formulas.Hash(i);
    }

    public static void RootIfPositive(
        Index1D part,
        ArrayView<double> x,
        ArrayView<double> unused,
        ArrayView<double> result
    )
    {
        for (int i = part * PartSize; i < (part + 1) * PartSize; i++)
        {
            if (x[i] > 0)
                result[i] = Math.Sqrt(x[i]);
        }
    }

    /// <summary>Binds a kernel of two inputs and a result to the machine's own memory.</summary>
    public Action Bind<TFirst, TSecond, TResult>(
        Action<Index1D, ArrayView<TFirst>, ArrayView<TSecond>, ArrayView<TResult>> kernel,
        Shared<TFirst> first,
        Shared<TSecond> second,
        Shared<TResult> result
    )
        where TFirst : unmanaged
        where TSecond : unmanaged
        where TResult : unmanaged
    {
        Action<Index1D, ArrayView<TFirst>, ArrayView<TSecond>, ArrayView<TResult>> launch =
            _accelerator.LoadAutoGroupedStreamKernel(kernel);
        (ArrayView<TFirst> a, ArrayView<TSecond> b, ArrayView<TResult> c) = (View(first), View(second), View(result));
        return () =>
        {
            launch(result.Length / PartSize, a, b, c);
            _accelerator.Synchronize();
        };
    }

    public void Dispose()
    {
        _accelerator.Dispose();
        _context.Dispose();
    }

    private ArrayView<T> View<T>(Shared<T> array)
        where T : unmanaged =>
        CPUMemoryBuffer
            .Create(_accelerator, (nint)array.First, array.Length, sizeof(T))
            .AsArrayView<T>(0, array.Length);
}

namespace PramDsl.Benchmarks.Kernels;

/// <summary>The kernels in one instruction set's intrinsics, without bounds checks, on ranges that are whole vectors.</summary>
internal unsafe interface IHandWritten
{
    string InstructionSet { get; }

    void Map(int from, int to, double* x, double* y, double* result);

    void Stencil(int from, int to, float* x, float* result);

    void Escape(int from, int to, double* reals, double* imaginaries, int* result);

    void Gather(int from, int to, double* x, int* at, double* result);

    void Square(int from, int to, Complex* z, Complex* result);

    void Hash(int from, int to, int* result);

    void RootIfPositive(int from, int to, double* x, double* result);

    long SumOfProducts(int from, int to, int* at);

    long Sum(int from, int to, long* values);

    void Scan(int from, int to, long* values, long before);

    /// <summary>
    /// Packs the small values of a range at the start of the same range of the scratch space, and counts them.
    /// </summary>
    int KeepSmall(int from, int to, double* x, double* scratch);
}

namespace GpuBalancer;

/// <summary>An algorithm of your own on the papers' decoders, for <see cref="Solver.SolveWith"/>. Results name it by its class.</summary>
public interface IAlgorithm
{
    /// <summary>One iteration, which must evaluate at least one individual. It is called until a limit of the run is reached.</summary>
    void Iterate(BatchSearch search);
}

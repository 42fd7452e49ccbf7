using GpuBalancer.Checking;

namespace GpuBalancer.Exact.Methods;

/// <summary>A way to turn several objectives into a series of solves.</summary>
internal interface IMethod
{
    /// <summary>What the user must know about its answer.</summary>
    string? Caveat { get; }

    /// <summary>Returns whether it finished, with every solve optimal.</summary>
    bool Run(Prover prover);

    /// <summary>The solutions to report.</summary>
    IEnumerable<Evaluation> Chosen(Knowledge knowledge);
}

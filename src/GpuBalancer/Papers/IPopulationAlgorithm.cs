namespace GpuBalancer.Papers;

/// <summary>A published algorithm. It sees an encoding and a batch evaluator, never a problem.</summary>
internal interface IPopulationAlgorithm
{
    /// <summary>False if it needs more of an encoding than every one has.</summary>
    bool RunsOn(IEncoding encoding) => true;

    /// <summary>Creates and evaluates the first population.</summary>
    void Start(Evaluator evaluator);

    /// <summary>One iteration. It may return midway, once <see cref="Evaluator.Evaluate"/> has said that the budget is spent.</summary>
    void Iterate(Evaluator evaluator);
}

namespace GpuBalancer.Auto;

/// <summary>A part of every round that runs on the host. <see cref="StepCatalog"/> says which features each supports.</summary>
internal interface IStep
{
    /// <summary>Works on the round's jobs. False if the budget cut it short.</summary>
    bool Run(Round round);
}

namespace GpuBalancer.Auto;

/// <summary>A round's shares of a job's usual work. Without one for the beam, the round runs none.</summary>
internal readonly record struct Effort(double Beam, double Annealing);

/// <summary>A batch of jobs of about this much work each.</summary>
internal sealed record Round(Job[] Jobs, Effort Effort, double Work)
{
    /// <summary>One value for all jobs.</summary>
    public T Draw<T>(Parameter<T> parameter) => Jobs[0].Draw(parameter, Jobs.AsSpan(1));
}

/// <summary>A part of every round. <see cref="StepCatalog"/> says which features each supports.</summary>
internal interface IStep
{
    /// <summary>How many jobs keep its present device busy; 0 if it has none.</summary>
    int Width => 0;

    /// <summary>Whether a round of this effort suits no card.</summary>
    bool NeedsHost(Effort effort) => false;

    /// <summary>Works on the round's jobs. False if the budget cut it short.</summary>
    bool Run(Round round);
}

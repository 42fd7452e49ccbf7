namespace GpuBalancer.Kernels;

/// <summary>The 32-bit words of an annealing chain's input and output rows. Energies count a typical task's time as 1024.</summary>
internal static class AnnealingRow
{
    public const int Stations = 0;
    public const int Seed = 1;

    /// <summary>Temperatures, each one step of the kernel.</summary>
    public const int Stages = 2;

    /// <summary>Moves tried at each temperature.</summary>
    public const int Moves = 3;

    /// <summary>Times 256.</summary>
    public const int Temperature = 4;

    /// <summary>The factor from one temperature to the next, times 65536.</summary>
    public const int Cooling = 5;

    /// <summary>The penalty per unit of load above the target, times 256.</summary>
    public const int Linear = 6;

    /// <summary>The penalty on the square of that excess, times 65536.</summary>
    public const int Quadratic = 7;

    /// <summary>The factor by which <see cref="Quadratic"/> grows each stage, times 65536.</summary>
    public const int Hardening = 8;

    /// <summary>65536 x 1024 / a typical task's time.</summary>
    public const int Unit = 9;

    /// <summary>Where the target lies between the mean load (0) and the cycle time to beat (256).</summary>
    public const int TargetSlack = 10;

    /// <summary>The cycle time to beat, until the chain has.</summary>
    public const int Record = 11;

    /// <summary>The chain stops at this cycle time.</summary>
    public const int Enough = 12;

    /// <summary>
    /// The solution follows: per position its task, and its station shifted left by 16; then per station its option and weight likewise.
    /// </summary>
    public const int Solution = 13;

    // The output: the best solution's cycle time, the moves tried, and its positions as in the input.
    public const int OutCycleTime = 0, OutWork = 1, OutSolution = 2;
}

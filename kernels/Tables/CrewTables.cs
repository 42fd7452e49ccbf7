namespace GpuBalancer.Kernels;

/// <summary>Sizes and table offsets of a multi-manned line. A task's duration is its time x its worker's time factor.</summary>
internal struct CrewTables
{
    /// <summary>A crew's members are the bits of one word.</summary>
    public const int LargestCrew = 30;

    public int Tasks, Models, Workers, MaxCrew, CycleTime, StationCost;

    /// <summary>[task x models + model].</summary>
    public int Times;

    /// <summary>[task], summed over the models.</summary>
    public int Energies;

    /// <summary>[worker].</summary>
    public int TimeFactors, EnergyFactors, HiringCosts;

    /// <summary>[task] is where its list begins in the tables, [task + 1] where it ends.</summary>
    public int Successors, Predecessors;
}

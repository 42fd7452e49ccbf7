namespace GpuBalancer.Kernels;

/// <summary>The 32-bit words of a beam search's input row. The arrays that follow them are placed by <see cref="BeamLayout"/>.</summary>
internal static class BeamInput
{
    public const int CycleTime = 7;

    /// <summary>How many stations may be built. Each copy counts.</summary>
    public const int Stations = BeamSpace.InStations;

    /// <summary>1 to build from the end of the line.</summary>
    public const int Backward = BeamSpace.InBackward;

    /// <summary>Partial solutions kept at each station.</summary>
    public const int Width = BeamSpace.InWidth;

    /// <summary>Enumerations of a station's loads for each partial solution and option, each with noise of its own.</summary>
    public const int Dives = 18;

    /// <summary>An enumeration stops after this many nodes, once it has reached a full load.</summary>
    public const int Nodes = 5;

    /// <summary>The most that chance adds to a task's priority; a typical task's time is 1024.</summary>
    public const int Noise = 6;

    public const int Seed = BeamSpace.InSeed;

    /// <summary>1 to offer every load to the beam; 0 to offer only those that beat their enumeration's best so far.</summary>
    public const int KeepsAll = 8;

    /// <summary>1 to drop partial solutions that cannot be finished. Only for one option without setups.</summary>
    public const int Strict = 9;

    /// <summary>The most that all stations may cost, unbuilt ones included.</summary>
    public const int Budget = 10;

    /// <summary>What an unbuilt station costs.</summary>
    public const int Cheapest = 11;

    /// <summary>The square root of the price of being one cost unit off an even spending of the budget, times 256.</summary>
    public const int Discipline = 12;

    /// <summary>65536 x 1024 / a typical task's time.</summary>
    public const int Unit = 13;

    /// <summary>How much better than its option's usual yield the rest of a station is hoped to be, times 256.</summary>
    public const int Optimism = 14;

    /// <summary>1 if partial solutions with the same tasks but other equipment are different.</summary>
    public const int TellsEquipmentApart = 15;

    /// <summary>1 to enumerate the orders of a load too. Only with setups.</summary>
    public const int TriesOrders = 16;

    /// <summary>How much of its time a task gains in priority, times 256. Long tasks first leave the short ones to fill the gaps.</summary>
    public const int SizePriority = 17;

    /// <summary>With parallel stations, among how many places along the line the copies must be shared; 0 for any number.</summary>
    public const int Places = 19;

    /// <summary>For <see cref="DeadlinePull"/>: the share of its price that a task gains at its deadline, times 256.</summary>
    public const int Pull = 20;

    public const int Length = 21;

    /// <summary>The price of a task that is outside the segment being rebuilt.</summary>
    public const int Absent = -1;
}

namespace GpuBalancer;

/// <summary>What holds for a line as a whole. Null means that it is not given.</summary>
public sealed record LineSettings
{
    /// <summary>One of the names of <see cref="Instance.Problem"/>. It is needed only where the data do not show it.</summary>
    public string? Problem { get; init; }

    /// <summary>Minimise the cycle time on this many stations (type II). On a two-sided line they are mated stations.</summary>
    public int? Stations { get; init; }

    /// <summary>Minimise the stations at this cycle time (type I).</summary>
    public decimal? CycleTime { get; init; }

    /// <summary>A limit on the cycle time where that is minimised.</summary>
    public decimal? MaxCycleTime { get; init; }

    /// <summary>The unit of all times, such as "s".</summary>
    public string? TimeUnit { get; init; }

    /// <summary>How many models the line builds; by default one.</summary>
    public int? Models { get; init; }

    /// <summary>As <see cref="InstanceOptions.DemandShares"/>.</summary>
    public IReadOnlyList<decimal>? DemandShares { get; init; }

    /// <summary>As <see cref="InstanceOptions.ModelMix"/>.</summary>
    public string? ModelMix { get; init; }

    /// <summary>As <see cref="InstanceOptions.LineShape"/>.</summary>
    public string? LineShape { get; init; }

    /// <summary>As <see cref="InstanceOptions.MaxParallel"/>.</summary>
    public int? MaxParallel { get; init; }

    /// <summary>As <see cref="InstanceOptions.ServiceLevel"/>.</summary>
    public decimal? ServiceLevel { get; init; }

    /// <summary>As <see cref="InstanceOptions.MaxMachines"/>.</summary>
    public int? MaxMachines { get; init; }

    /// <summary>As <see cref="InstanceOptions.AttributeBounds"/>.</summary>
    public IReadOnlyDictionary<string, decimal>? AttributeBounds { get; init; }

    /// <summary>As <see cref="InstanceOptions.Balance"/>.</summary>
    public string? Balance { get; init; }

    /// <summary>Cobot lines: the cost of each worker.</summary>
    public decimal? WorkerCost { get; init; }

    /// <summary>Cobot lines: the most that the cobots may cost. Workers are not paid from it.</summary>
    public decimal? Budget { get; init; }

    /// <summary>Cobot lines: the most cobots, of all types together.</summary>
    public int? MaxRobots { get; init; }

    /// <summary>Cobot lines: the most workers.</summary>
    public int? MaxWorkers { get; init; }

    /// <summary>Multi-manned: the most workers at one station.</summary>
    public int? MaxWorkersPerStation { get; init; }

    /// <summary>Multi-manned: the cost of each station.</summary>
    public decimal? StationCost { get; init; }

    /// <summary>As <see cref="InstanceOptions.Moves"/>.</summary>
    public string? Moves { get; init; }

    /// <summary>Disassembly: the distance that a robot moves in a unit of time; by default 1.</summary>
    public decimal? Speed { get; init; }

    /// <summary>Disassembly: how long it takes to change the direction by a quarter turn, and by a half turn.</summary>
    public (decimal Quarter, decimal Half)? TurnTimes { get; init; }

    /// <summary>Disassembly: from each tool to each, how long the change takes.</summary>
    public IReadOnlyList<IReadOnlyList<decimal>>? ToolChangeTimes { get; init; }

    /// <summary>What a benchmark file says of its graph. It bears on nothing, and is only written again.</summary>
    internal string? OrderStrength { get; init; }
}

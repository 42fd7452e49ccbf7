using System.Collections.ObjectModel;

namespace GpuBalancer;

/// <summary>A task of a line, or a part of a product that is taken apart. Other tasks are referred to by name.</summary>
/// <param name="Name">Its id, which no other task has.</param>
public sealed record LineTask(string Name)
{
    /// <summary>In <see cref="Times"/> of a single-manned line: that robot or worker cannot do the task.</summary>
    public const decimal Impossible = decimal.MaxValue;

    /// <summary>What people call it in a tagged file, where its id is its number. A table that is saved goes by this name.</summary>
    public string? Alias { get; init; }

    /// <summary>Text for plans and reports.</summary>
    public string? Description { get; init; }

    /// <summary>One for each model and, within a model, for each robot type or assigned worker. On a cobot line, the worker's.</summary>
    public IReadOnlyList<decimal> Times { get; init; } = [];

    /// <summary>For each model and cobot type, its time alone; null if it cannot do the task. They make the line a cobot line.</summary>
    public IReadOnlyList<decimal?> CobotTimes { get; init; } = [];

    /// <summary>Likewise, its time together with the worker; null if they cannot do the task together.</summary>
    public IReadOnlyList<decimal?> TogetherTimes { get; init; } = [];

    /// <summary>Single-manned: the standard deviation of its time, whoever does it and for every model.</summary>
    public decimal? Deviation { get; init; }

    /// <summary>The type of machine that it needs; null if it needs none.</summary>
    public string? Machine { get; init; }

    /// <summary>By name, what it adds to its station's sums, such as floor space or ergonomic load. What is not listed is 0.</summary>
    public IReadOnlyDictionary<string, decimal> Attributes { get; init; } = ReadOnlyDictionary<string, decimal>.Empty;

    /// <summary>The tasks that must be done before it.</summary>
    public IReadOnlyList<string> Predecessors { get; init; } = [];

    /// <summary>Where it may be done. A side makes the line two-sided; there, a task without one may take either.</summary>
    public Side? Side { get; init; }

    /// <summary>Two-sided: the setup before it, unless it is the first of its side. Laid out as <see cref="Times"/>.</summary>
    public IReadOnlyList<decimal> SetupTimes { get; init; } = [];

    /// <summary>Multi-manned: its energy for each model.</summary>
    public IReadOnlyList<decimal> Energies { get; init; } = [];

    /// <summary>Disassembly: how much the part is wanted. Parts in high demand should leave early.</summary>
    public decimal? Demand { get; init; }

    /// <summary>Disassembly: its tool, counted from 1.</summary>
    public int? Tool { get; init; }

    /// <summary>Disassembly: where the part is.</summary>
    public (decimal X, decimal Y, decimal Z)? Position { get; init; }

    /// <summary>Disassembly: for each direction that it can leave along, "x+" to "z-", the parts that must be gone first.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Blockers { get; init; }

    /// <summary>Positive zoning: the tasks that must share its station.</summary>
    public IReadOnlyList<string> SameStationAs { get; init; } = [];

    /// <summary>Negative zoning: the tasks that must not share its station.</summary>
    public IReadOnlyList<string> NotWith { get; init; } = [];

    /// <summary>The only stations that it may take, counted from 1; empty if any will do.</summary>
    public IReadOnlyList<int> FixedStations { get; init; } = [];

    /// <summary>The stations that it must not take, counted from 1.</summary>
    public IReadOnlyList<int> ExcludedStations { get; init; } = [];

    /// <summary>A copy whose lists cannot be changed, by their owner or by a cast.</summary>
    internal LineTask Frozen(IReadOnlyList<string> predecessors) => this with
    {
        Times = [.. Times],
        CobotTimes = [.. CobotTimes],
        TogetherTimes = [.. TogetherTimes],
        Predecessors = [.. predecessors],
        SetupTimes = [.. SetupTimes],
        Energies = [.. Energies],
        Attributes = Attributes.Count == 0 ? ReadOnlyDictionary<string, decimal>.Empty : Attributes.ToDictionary().AsReadOnly(),
        Blockers = Blockers?.ToDictionary(way => way.Key, way => (IReadOnlyList<string>)[.. way.Value]).AsReadOnly(),
        SameStationAs = [.. SameStationAs],
        NotWith = [.. NotWith],
        FixedStations = [.. FixedStations],
        ExcludedStations = [.. ExcludedStations],
    };
}

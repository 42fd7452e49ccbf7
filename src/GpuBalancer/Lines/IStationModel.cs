namespace GpuBalancer.Lines;

/// <summary>
/// A problem's stations, as an <see cref="Arrangement"/> holds them. Each station is measured into a record: <see cref="Loads"/> finish
/// times, in turns of the models, and then whatever else the objectives need. One model serves one thread.
/// </summary>
internal interface IStationModel
{
    /// <summary>How many have equipment of their own at one station.</summary>
    int Workplaces { get; }

    /// <summary>The equipment worth trying.</summary>
    int[] Choices { get; }

    int MostStations { get; }

    /// <summary>Whether the line must have exactly <see cref="MostStations"/>.</summary>
    bool HasFixedLength { get; }

    /// <summary>No finish time may be above this.</summary>
    long MaxCycleTime { get; }

    /// <summary>Which objective the cycle time is, or -1.</summary>
    int CycleObjective { get; }

    int Models { get; }

    int Loads { get; }

    int RecordLength { get; }

    double TypicalTime { get; }

    /// <summary>Per objective, how much a typical move changes it.</summary>
    double[] Steps { get; }

    /// <summary>Whether moving a task can change an objective other than the cycle time.</summary>
    bool DoTasksCost => true;

    /// <summary>Whether moving a task can make a fault at the stations that it passes.</summary>
    bool IsOrderGlobal => false;

    ReadOnlySpan<int> PlacesOf(int task);

    /// <summary>False only if the tasks are sure not to.</summary>
    bool FitOneStation(IEnumerable<int> tasks);

    bool IsWithinLimits(int[] equipment);

    /// <summary>Returns the number of faults, other than running over the cycle time.</summary>
    int Measure(Arrangement line, int station, Span<long> record);

    /// <summary>The plain evaluator's objectives, if the line has no fault.</summary>
    void Total(Arrangement line, long[] records, Span<long> objectives);

    IEnumerable<(int Equipment, IReadOnlyList<AssignedTask> Tasks)> WorkplacesOf(Station station);

    int PlaceOf(AssignedTask task, int workplace) => workplace;

    Station ToStation(Arrangement line, int station);
}

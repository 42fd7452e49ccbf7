namespace GpuBalancer.Lines;

/// <summary>
/// A problem's stations, for a search that rearranges them on the host. Each station is measured into a record: <see cref="Loads"/>
/// finish times, in turns of the models, and then whatever else the objectives need. One model serves one thread.
/// </summary>
internal interface IStationModel : IStationLayout
{
    /// <summary>The equipment worth trying.</summary>
    int[] Choices { get; }

    /// <summary>Whether the line must have exactly <see cref="IStationLayout.MostStations"/>.</summary>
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

    /// <summary>Whether a station's record can change when its tasks stay the same, through their order or their places.</summary>
    bool DoesOrderMatter => true;

    bool IsWithinLimits(int[] equipment);

    /// <summary>Returns the number of faults, other than running over the cycle time.</summary>
    int Measure(Arrangement line, int station, Span<long> record);

    /// <summary>The plain evaluator's objectives, if the line has no fault.</summary>
    void Total(Arrangement line, long[] records, Span<long> objectives);

    Station ToStation(Arrangement line, int station);

    /// <summary>A station's latest finish; or more than any limit if it has a fault.</summary>
    long LoadOf(Arrangement line, int station)
    {
        Span<long> record = stackalloc long[RecordLength];
        long load = Measure(line, station, record) > 0 ? long.MaxValue : 0;
        foreach (long finish in record[..Loads])
            load = Math.Max(load, finish);
        return load;
    }

    bool IStationLayout.Fits(Arrangement line, int station, long limit) => LoadOf(line, station) <= limit;
}

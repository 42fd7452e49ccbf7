using GpuBalancer.Formats;
using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Lines;

namespace GpuBalancer.Problems.Equipped;

/// <summary>What is given of a straight line: its station count, or its cycle time, or neither.</summary>
/// <param name="Goal">What is minimised.</param>
/// <param name="Stations">The given count, or 0.</param>
/// <param name="MaxCycleTime">The given cycle time or its bound, scaled; or null.</param>
/// <param name="Scale">The scale of all times.</param>
internal sealed record Pace(Goal Goal, int Stations, int? MaxCycleTime, Scale Scale)
{
    /// <summary>The given cycle time as it was written; or null.</summary>
    public decimal? CycleTime { get; private init; }

    /// <summary><see cref="MaxCycleTime"/> for a message.</summary>
    public string Limit => CycleTime is decimal given ? ResultFormats.Number((double)given) : Scale.Format(MaxCycleTime ?? 0);

    public static Pace Read(TaggedFile file, InstanceOptions options, bool needsOne)
    {
        if (options.Stations is not null && options.CycleTime is not null)
            throw new InputException("both a station count and a cycle time are given. Give one: the other is minimised.");
        if (options.Stations is < 1 or > PrecedenceGraph.MaxTasks)
            throw new InputException($"the station count is {options.Stations}. Give 1 to {PrecedenceGraph.MaxTasks}.");
        Section? stations = file.Optional(Tags.StationCount);
        Section? cycleTime = file.Optional(Tags.CycleTime), bound = file.Optional(Tags.MaxCycleTime);
        if (options.CycleTime is decimal given)
            return AtCycleTime(given, file.ScaleOf(Tags.TaskTimes, Tags.Setups));
        if (cycleTime is not null && options.Stations is null && stations is null)
        {
            Scale loads = file.ScaleOf(Tags.TaskTimes, Tags.Setups);
            return AtCycleTime(GivenCycleTime.Read(cycleTime, loads), loads);
        }

        Scale scale = file.ScaleOf(Tags.TaskTimes, Tags.Setups, Tags.MaxCycleTime);
        if ((options.Stations ?? stations?.Integer(1, PrecedenceGraph.MaxTasks)) is int count)
        {
            if (options.Stations is null && cycleTime is not null)
            {
                file.Warn(cycleTime.Error(
                    $"is not used, because <{Tags.StationCount}> is given. Use --cycle-time to minimise stations.").Message);
            }

            return new Pace(Goal.CycleTime, count, bound?.Amount(scale), scale);
        }

        return needsOne
            ? throw new InputException(
                $"{file.Name}: there is neither <{Tags.StationCount}> nor <{Tags.CycleTime}>. Add one, or use --stations or --cycle-time.")
            : new Pace(Goal.Both, 0, bound?.Amount(scale), scale);
    }

    /// <summary>The type II problem on a number of stations, with this one's cycle time as its bound.</summary>
    public Pace OnStations(int count) => new(Goal.CycleTime, count, MaxCycleTime, Scale);

    /// <summary>The type I problem at a cycle time that is one of this line's loads.</summary>
    public Pace At(decimal cycleTime) => AtCycleTime(cycleTime, Scale);

    public List<Objective> Objectives() => Goal switch
    {
        Goal.CycleTime => [Objective.CycleTime(Scale)],
        Goal.Stations => [Objective.Stations],
        _ => [Objective.Stations, Objective.CycleTime(Scale)],
    };

    /// <summary>The values of <see cref="Objectives"/> for a line with these loads.</summary>
    public List<long> Measure(IReadOnlyList<long> loads, List<string> faults)
    {
        if (Goal == Goal.CycleTime && loads.Count != Stations)
            faults.Add($"the line has {loads.Count} stations, but must have {Stations}");
        for (int station = 0; station < loads.Count; station++)
        {
            if (loads[station] > MaxCycleTime)
                faults.Add($"station {station + 1} has a load of {Scale.Format(loads[station])}, over the cycle time of {Limit}");
        }

        long cycleTime = loads.Count == 0 ? 0 : loads.Max();
        return Goal switch
        {
            Goal.CycleTime => [cycleTime],
            Goal.Stations => [loads.Count],
            _ => [loads.Count, cycleTime],
        };
    }

    private static Pace AtCycleTime(decimal given, Scale loads)
    {
        Scale scale = GivenCycleTime.ScaleFor(given, loads);
        return new Pace(Goal.Stations, 0, scale.CycleTime(given), scale) { CycleTime = given };
    }
}

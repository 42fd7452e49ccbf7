using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;
// By the tasks that are done, and then by how many of each scarce robot are taken, in four bits each.
using Layer = System.Collections.Generic.Dictionary<int, System.Collections.Generic.Dictionary<
    long, System.Collections.Generic.List<GpuBalancer.Auto.SidedLabel>>>;

namespace GpuBalancer.Auto;

/// <summary>
/// The exact front of a small two-sided line, by dynamic programming over its mated stations. From each set of tasks that can be done it
/// tries every pair of robots and every load. Annealing is slow to find the last few points of such a front.
/// </summary>
internal sealed class SidedProgramme : IExactSearch
{
    private const int MostTasks = 16, MostRobots = 15, MostStations = 7;
    private const long MostWork = 2_000_000_000, MostLabels = 400_000, WorkPerNode = 32, WorkPerJoin = 8;

    private readonly Instance instance;
    private readonly int[] limits;
    private readonly long[] joined;
    private long spent, labels;

    private SidedProgramme(Instance instance) =>
        (this.instance, limits, joined) =
            (instance, instance.Fleet.LimitsOn(2 * instance.StationCount), new long[instance.Models + SidedLabel.Sums]);

    public bool IsComplete { get; private set; }

    /// <summary>
    /// Null for a larger line; with balance objectives, which a solution's start says too little about; and without robots, models
    /// and restrictions, where the bounds do the proving.
    /// </summary>
    public static SidedProgramme? For(Instance instance)
    {
        SidedTables line = FlatTables.OfSides(instance).Layout;
        bool isSmall = line is { Tasks: <= MostTasks, Robots: <= MostRobots, Stations: <= MostStations, HasBalance: false };
        return isSmall && (line.Robots * line.Models > 1 || instance.Has(Features.Restrictions)) ? new SidedProgramme(instance) : null;
    }

    public IEnumerable<long> Run(Action<Balance> offer)
    {
        (MatedLoads enumeration, LoadRules rules) = (new(instance), new(instance.Restrictions));
        Layer layer = new() { [0] = new() { [0] = [new SidedLabel(new long[joined.Length], 0, 0, [], null)] } };
        for (int station = 1; station <= instance.StationCount; station++)
        {
            (Layer next, bool isLast) = ([], station == instance.StationCount);
            foreach ((int done, Dictionary<long, List<SidedLabel>> byUsage) in layer)
            {
                for (int pair = 0; pair < limits.Length * limits.Length; pair++)
                {
                    (int left, int right) = Math.DivRem(pair, limits.Length);
                    if (Take(Take(0, left), right) < 0)
                        continue;
                    if (enumeration.Enumerate(done, left, right, isLast) is not { } loads)
                        yield break;
                    foreach (int end in loads.Keys.Where(end => (rules.StationsFor(end & ~done) >> (station - 1) & 1) == 0))
                        loads.Remove(end);
                    yield return Spend(enumeration.Nodes * WorkPerNode);
                    foreach ((long usage, List<SidedLabel> starts) in byUsage)
                    {
                        if (spent > MostWork || labels > MostLabels)
                            yield break;
                        if (Take(Take(usage, left), right) is >= 0 and long taken)
                            yield return Spend(Join(starts, loads, next, isLast ? 0 : taken, isLast));
                    }
                }
            }

            layer = next;
        }

        foreach (SidedLabel whole in layer.Values.SelectMany(byUsage => byUsage[0]))
            offer(whole.ToSolution());
        IsComplete = true;
    }

    private long Spend(long work)
    {
        spent += work;
        return work;
    }

    /// <summary>Negative if the robot is not left, or if the usage was.</summary>
    private long Take(long usage, int robot) => usage < 0 || limits[robot] == 2 * instance.StationCount ? usage
        : ((usage >> (4 * robot)) & 15) < limits[robot] ? usage + (1L << (4 * robot))
        : -1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Join(List<SidedLabel> starts, Dictionary<int, List<SidedLabel>> loads, Layer next, long usage, bool isLast)
    {
        (int models, long work) = (instance.Models, 1);
        foreach ((int done, List<SidedLabel> ways) in loads)
        {
            Dictionary<long, List<SidedLabel>> byUsage = CollectionsMarshal.GetValueRefOrAddDefault(next, done, out _) ??= [];
            List<SidedLabel> front = CollectionsMarshal.GetValueRefOrAddDefault(byUsage, usage, out _) ??= [];
            labels -= front.Count;
            foreach (SidedLabel start in starts)
            {
                foreach (SidedLabel load in ways)
                {
                    for (int index = 0; index < joined.Length; index++)
                    {
                        (long old, long added) = (start.Values[index], load.Values[index]);
                        joined[index] = index < models ? Math.Max(old, added) : old + added;
                    }

                    if (isLast)
                        ToObjectives(models);
                    if (SidedLabel.MakesRoom(front, joined))
                        front.Add(load with { Values = [.. joined], Before = start });
                }
            }

            labels += front.Count;
            work += (long)starts.Count * ways.Count * (WorkPerJoin + front.Count / 4);
        }

        return work;
    }

    /// <summary>Whole solutions are compared by their objectives alone, which leaves far fewer.</summary>
    private void ToObjectives(int models)
    {
        for (int model = 1; model < models; model++)
            (joined[0], joined[model]) = (joined[0] + joined[model], 0);
        joined[models + SidedLabel.Active] += joined[models + SidedLabel.Standby] * joined[0];
        joined[models + SidedLabel.Standby] = 0;
    }
}

using Google.OrTools.Sat;
using GpuBalancer.Model;

namespace GpuBalancer.Exact.Models;

/// <summary>What all models share: each task at one station of its window, and never at an earlier one than a predecessor.</summary>
internal sealed class Assignment
{
    private readonly SatModel sat;
    private readonly PrecedenceGraph graph;

    /// <summary>[task][station]: it is at that station or an earlier one. Precedence is then a set of implications.</summary>
    private readonly BoolVar[][] done;

    /// <param name="sat">The model.</param>
    /// <param name="instance">The line.</param>
    /// <param name="stations">How many there can be.</param>
    /// <param name="work">Per task, the least that it takes of a station.</param>
    /// <param name="capacity">The most work that a station can hold.</param>
    public Assignment(SatModel sat, Instance instance, int stations, long[] work, long capacity)
    {
        (this.sat, graph, Stations) = (sat, instance.Graph, stations);
        (Before, After) = (TaskClosure.Before(graph), TaskClosure.After(graph));
        (At, done) = (new BoolVar?[graph.Count][], new BoolVar[graph.Count][]);
        capacity = Math.Max(capacity, 1);
        (long[] workBefore, long[] workAfter) = (Before.Sums(work), After.Sums(work));
        for (int task = 0; task < graph.Count; task++)
        {
            long first = Math.Max(workBefore[task] + work[task] - 1, 0) / capacity;
            long last = stations - 1 - Math.Max(workAfter[task] + work[task] - 1, 0) / capacity;
            At[task] = [.. Enumerable.Range(0, stations).Select(
                station => station >= first && station <= last && instance.Restrictions.Allows(task, station) ? sat.NewBoolVar("") : null)];
            sat.AddExactlyOne(At[task].OfType<ILiteral>());
            done[task] = sat.Choices(stations);
            for (int station = 0; station < stations; station++)
                sat.Add(done[task][station] == new[] { At[task][station], station > 0 ? done[task][station - 1] : null }.Count());
        }

        foreach ((int before, int after) in graph.Arcs)
            Precede(before, after, sat.TrueLiteral());
        foreach ((List<(int, int)> pairs, int isShared) in new[] { (instance.Restrictions.Together, 1), (instance.Restrictions.Apart, 0) })
            pairs.ForEach(pair => sat.Add(sat.Agree(At[pair.Item1], At[pair.Item2]) == isShared));
        AllowsEmptyStations = instance.Restrictions.MostEmptyStations > 0 && !instance.Has(Features.Disassembly);
    }

    public int Stations { get; }

    /// <summary>Only a task that may not take every station can make an empty station worth having before it.</summary>
    public bool AllowsEmptyStations { get; }

    /// <summary>[task][station]; null outside the task's window.</summary>
    public BoolVar?[][] At { get; }

    public TaskClosure Before { get; }

    public TaskClosure After { get; }

    /// <summary>By task.</summary>
    public BoolVar?[] Members(int station) => Array.ConvertAll(At, task => task[station]);

    /// <summary>Keeps a task from a later station than another's, if a literal holds.</summary>
    public void Precede(int before, int after, ILiteral when)
    {
        sat.ThrowIfStopped();
        for (int station = 0; station < Stations; station++)
            sat.AddBoolOr([when.Not(), done[after][station].Not(), done[before][station]]);
    }

    /// <summary>
    /// Per station, whether it is part of the line. Those that are come first and have a task, which breaks the symmetry of empty ones.
    /// </summary>
    public BoolVar[] OpenStations()
    {
        BoolVar[] open = sat.Choices(Stations);
        for (int station = 0; station < Stations; station++)
        {
            sat.ThrowIfStopped();
            ILiteral[] members = [.. Members(station).OfType<ILiteral>()];
            sat.AddBoolAnd(members.Select(member => member.Not())).OnlyEnforceIf(open[station].Not());
            if (!AllowsEmptyStations)
                sat.AddBoolOr(members).OnlyEnforceIf(open[station]);
            if (station > 0)
                sat.AddImplication(open[station], open[station - 1]);
        }

        return open;
    }

    /// <summary>A number for each task that rises along every arc, and along whatever order the model adds.</summary>
    public IntVar[] Ranks()
    {
        int[] ones = [.. graph.Names.Select(_ => 1)];
        IntVar[] ranks =
            [.. Before.Sums(ones).Zip(After.Sums(ones), (before, after) => sat.NewIntVar(before, ones.Length - 1 - after, ""))];
        foreach ((int before, int after) in graph.Arcs)
            sat.Add(ranks[after] > ranks[before]);
        return ranks;
    }

    public void Hint(IReadOnlyList<Station> line)
    {
        Dictionary<string, int> stationOf = Station.NumbersByTask(line);
        foreach ((int task, string name) in graph.Names.Index())
        {
            if (At[task].ElementAtOrDefault(stationOf[name] - 1) is BoolVar place)
                sat.AddHint(place, true);
        }
    }
}

using Google.OrTools.Sat;
using GpuBalancer.Model;

namespace GpuBalancer.Exact.Models;

/// <summary>When tasks run, where several workplaces share a station. A workplace keeps one order of tasks for all models.</summary>
internal sealed class Schedule
{
    private readonly SatModel sat;
    private readonly IntVar[] ranks;

    /// <summary>By task, those that it may have to wait for. One at its own workplace is followed by its setup.</summary>
    private readonly List<(int Task, BoolVar When, bool IsSamePlace)>[] awaited;

    /// <param name="sat">The model.</param>
    /// <param name="graph">The precedence.</param>
    /// <param name="assignment">The tasks' stations.</param>
    /// <param name="places">[task][workplace of the whole line].</param>
    public Schedule(SatModel sat, PrecedenceGraph graph, Assignment assignment, BoolVar?[][] places)
    {
        (this.sat, Places, ranks) = (sat, places, assignment.Ranks());
        awaited = [.. graph.Predecessors.Select(
            (before, task) => before.Select(other => (other, sat.Agree(assignment.At[other], assignment.At[task]), false)).ToList())];
        for (int task = 0; task < graph.Count; task++)
        {
            for (int other = 0; other < task; other++)
            {
                if (places[task].Zip(places[other]).Any(pair => pair.First is not null && pair.Second is not null))
                    Order(task, other, sat.Agree(places[task], places[other]), assignment);
            }
        }
    }

    public BoolVar?[][] Places { get; }

    /// <summary>Lays out one model within a cycle time, and returns when its tasks end.</summary>
    /// <param name="times">By task.</param>
    /// <param name="setups">By task; or null.</param>
    /// <param name="cycleTime">The model's.</param>
    /// <param name="horizon">The most that it can be.</param>
    /// <param name="isEarliest">No task may start later than it must. That matters only where waiting could improve an objective.</param>
    public IntVar[] Lay(IntVar[] times, IntVar[]? setups, LinearExpr cycleTime, long horizon, bool isEarliest = false)
    {
        IntVar[] starts = Array.ConvertAll(times, _ => sat.NewIntVar(0, horizon, ""));
        IntVar[] ends = [.. times.Select((time, task) => sat.Amount(starts[task] + time, horizon))];
        for (int task = 0; task < times.Length; task++)
        {
            sat.ThrowIfStopped();
            sat.Add(ends[task] <= cycleTime);
            List<ILiteral> causes = [];
            foreach ((int other, BoolVar when, bool isSamePlace) in awaited[task])
            {
                LinearExpr ready = isSamePlace && setups is not null ? ends[other] + setups[task] : ends[other];
                sat.Add(starts[task] >= ready).OnlyEnforceIf(when);
                if (!isEarliest)
                    continue;
                causes.Add(sat.NewBoolVar(""));
                sat.AddImplication(causes[^1], when);
                sat.Add(starts[task] == ready).OnlyEnforceIf(causes[^1]);
            }

            if (isEarliest)
                sat.Add(starts[task] == 0).OnlyEnforceIf([.. causes.Select(cause => cause.Not())]);
        }

        // The pairs already keep tasks apart. Intervals add the reasoning over sets of them.
        for (int place = 0; place < Places[0].Length; place++)
        {
            sat.AddNoOverlap([.. Enumerable.Range(0, times.Length).Where(task => Places[task][place] is not null)
                .Select(task => sat.NewOptionalIntervalVar(starts[task], times[task], ends[task], Places[task][place]!, ""))]);
        }

        return ends;
    }

    /// <summary>Each workplace's tasks in working order.</summary>
    public ILookup<int, AssignedTask> Read(CpSolver solver, PrecedenceGraph graph) =>
        graph.TopologicalOrder.OrderBy(task => solver.Value(ranks[task]))
            .ToLookup(task => solver.Taken(Places[task]), task => new AssignedTask(graph.Names[task]));

    private void Order(int task, int other, BoolVar shared, Assignment assignment)
    {
        if (assignment.Before.Contains(task, other) || assignment.After.Contains(task, other))
        {
            (int first, int second) = assignment.Before.Contains(task, other) ? (other, task) : (task, other);
            awaited[second].Add((first, shared, true));
            return;
        }

        BoolVar[] orders = sat.Choices(2);
        sat.Add(orders.Count() == shared);
        foreach ((int first, int second, BoolVar when) in new[] { (task, other, orders[0]), (other, task, orders[1]) })
        {
            // Tasks that take no time could otherwise wait for each other in a ring.
            sat.Add(ranks[second] > ranks[first]).OnlyEnforceIf(when);
            awaited[second].Add((first, when, true));
        }
    }
}

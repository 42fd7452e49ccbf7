using System.Runtime.CompilerServices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;

namespace GpuBalancer.Search;

/// <summary>One way to equip a single-manned station: a kind of workplace, as flat numbers.</summary>
/// <param name="Cost">Scaled.</param>
/// <param name="Times">Per task, scaled; <see cref="LineTables.Impossible"/> for a task that it cannot do.</param>
/// <param name="Setups">[from x tasks + to], scaled, with a zero diagonal; or null.</param>
/// <param name="Demands">What it takes of the limited resources, as pairs of resource and amount.</param>
/// <param name="Drawn">Whether random individuals may use it.</param>
internal sealed record StationOption(int Cost, int[] Times, int[]? Setups, int[] Demands, bool Drawn)
{
    /// <summary>The options, and the capacities of their resources: each robot type, the budget, all robots, and the workers.</summary>
    public static (StationOption[] Options, int[] Capacities) AllOf(Instance line)
    {
        (Fleet fleet, List<int> capacities) = (line.Fleet, [.. line.Fleet.Limits ?? []]);
        int budget = Resource(fleet.Budget), robots = Resource(line.Settings.MaxRobots), workers = Resource(line.Settings.MaxWorkers);

        // With free, unlimited workers nothing is gained by leaving one out, and the cobot paper's runs never do.
        bool sparesWorkers = fleet.WorkerCost > 0 || workers >= 0;
        var options = new StationOption[WorkplaceKinds.Count(line)];
        for (int kind = 0; kind < options.Length; kind++)
        {
            Workplace place = WorkplaceKinds.Describe(line, kind);
            int robot = place.Robot - 1 ?? -1, price = robot < 0 ? 0 : fleet.Costs?[robot] ?? 0, staff = place.IsStaffed == true ? 1 : 0;
            int[] demands = [.. Demand(fleet.Limits is null ? -1 : robot, 1), .. Demand(budget, price),
                .. Demand(robots, robot < 0 ? 0 : 1), .. Demand(workers, staff)];

            // A worker with a cobot takes each task in the fastest of three ways.
            int[] ways = kind <= fleet.Types ? [kind] : staff == 1 ? [0, 1 + robot, kind] : [], times = new int[line.TaskCount];
            for (int task = 0; task < times.Length; task++)
            {
                times[task] = LineTables.Impossible;
                foreach (int way in ways)
                    times[task] = Math.Min(times[task], line.Times[task][0][way]);
            }

            options[kind] =
                new(price + staff * fleet.WorkerCost, times, line.Setups?[kind], demands, place.IsStaffed != false || sparesWorkers);
        }

        return (options, [.. capacities]);

        static int[] Demand(int resource, int amount) => resource >= 0 && amount > 0 ? [resource, amount] : [];

        int Resource(int? capacity)
        {
            capacities.AddRange(capacity is int given ? [given] : []);
            return capacity is null ? -1 : capacities.Count - 1;
        }
    }

    /// <summary>
    /// The searches' timing rule for one workplace: each task and the setup to the next, and from the last back to the first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Load(ReadOnlySpan<ushort> tasks)
    {
        long load = 0;
        for (int position = 0; position < tasks.Length; position++)
        {
            load += (long)Times[tasks[position]]
                + (Setups?[tasks[position] * Times.Length + tasks[position + 1 == tasks.Length ? 0 : position + 1]] ?? 0);
        }

        return load;
    }
}

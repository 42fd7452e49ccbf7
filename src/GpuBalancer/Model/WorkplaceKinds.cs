using GpuBalancer.Kernels;

namespace GpuBalancer.Model;

/// <summary>
/// Numbers the kinds of workplace that a line offers, and so turns a <see cref="Balance"/> into stations and back. A kind is a worker
/// or a robot type. On a cobot line it is the worker, each cobot alone, the worker with each cobot, and last a bare station. With
/// parallel stations all kinds come again for two copies, for three, and so on.
/// </summary>
internal static class WorkplaceKinds
{
    /// <summary>On a single-manned line, with every number of copies. A beam search keeps a kind in 12 bits.</summary>
    public const int MaxKinds = 4096;

    /// <summary>Of one copy.</summary>
    public static int Count(Instance line) =>
        line.Has(Features.MultiManned) ? line.Workforce.Count : line.Has(Features.Cobots) ? 2 * line.Fleet.Types + 2 : line.Fleet.Types;

    public static Workplace Describe(Instance line, int kind)
    {
        int types = line.Fleet.Types;
        return kind >= Count(line) && line.MaxCopies > 1 ? Describe(line, kind % Count(line)) with { Copies = 1 + kind / Count(line) }
            : line.ListsWorkers ? new Workplace { Worker = kind + 1 }
            : !line.Has(Features.Cobots) ? new Workplace { Robot = line.Has(Features.Robots) ? kind + 1 : null }
            : new Workplace
            {
                Robot = kind == 0 || kind > 2 * types ? null : (kind - 1) % types + 1,
                IsStaffed = kind == 0 || (kind > types && kind <= 2 * types),
            };
    }

    public static Station[] ToStations(this Balance solution, Instance line)
    {
        var stations = new Station[solution.Stations];
        for (int station = 0; station < stations.Length; station++)
        {
            var tasks = new List<AssignedTask>?[line.Workplaces];
            foreach (ushort task in solution.Tasks(station))
            {
                int place = solution.PlaceOf[task];
                (tasks[line.Has(Features.SideBySide) ? place : 0] ??= []).Add(new AssignedTask(line.Graph.Names[task])
                {
                    Direction = line.Product?.Blocking.NameOf(place),
                    Leg = line.Has(Features.UShape) ? Legs.Names[place] : null,
                });
            }

            // A worker is hired only with a task, but a station without tasks hires its first.
            List<Workplace> workplaces = [];
            for (int place = 0; place < tasks.Length; place++)
            {
                // At a takt, a side without tasks has no robot.
                if (tasks[place] is null && line.Has(Features.TwoSided) && line.Goal == Goal.Stations)
                    workplaces.Add(new Workplace());
                else if (tasks[place] is not null || line.Has(Features.TwoSided) || (place == 0 && solution.Tasks(station).IsEmpty))
                    workplaces.Add(Describe(line, solution.Equipment[station * tasks.Length + place]) with { Tasks = tasks[place] ?? [] });
            }

            if (line.Has(Features.MultiManned))
                workplaces.Sort((first, second) => first.Worker!.Value - second.Worker!.Value);
            stations[station] = Station.Of(line, workplaces);
        }

        return stations;
    }

    /// <summary>From stations that the plain evaluator accepts, restrictions aside.</summary>
    public static Balance ToBalance(this IReadOnlyList<Station> stations, Instance line)
    {
        (PrecedenceGraph graph, int width) = (line.Graph, line.Workplaces);
        (List<ushort> order, bool[] isDone) = ([], new bool[graph.Count]);
        (ushort[] ends, ushort[] equipment, ushort[] places) =
            (new ushort[stations.Count], new ushort[stations.Count * width], new ushort[graph.Count]);
        Array.Fill(equipment, Balance.None);
        for (int station = 0; station < stations.Count; ends[station++] = (ushort)order.Count)
        {
            Workplace[] workplaces = stations[station].WorkplacesAt(station + 1, line);
            if (line.Has(Features.MultiManned))
                workplaces = [.. workplaces.Where(workplace => workplace.Tasks.Count > 0).DefaultIfEmpty(workplaces[0])];
            int[] heads = new int[workplaces.Length];
            for (int place = 0; place < heads.Length; place++)
            {
                if (workplaces[place].Tasks.Count > 0 || !line.Has(Features.TwoSided) || line.Goal != Goal.Stations)
                    equipment[station * width + place] = (ushort)KindOf(line, workplaces[place]);
            }

            // The workplaces take turns, and one whose next task has to wait is passed over.
            for (int place = 0, left = workplaces.Sum(workplace => workplace.Tasks.Count); left > 0; place = (place + 1) % heads.Length)
            {
                if (workplaces[place].Tasks.ElementAtOrDefault(heads[place]) is not AssignedTask next
                    || (width > 1 && !Array.TrueForAll(graph.Predecessors[graph.Indices[next.Task]], before => isDone[before])))
                {
                    continue;
                }

                order.Add((ushort)graph.Indices[next.Task]);
                places[order[^1]] = (ushort)(line.Product?.Blocking.DirectionOf(next.Direction)
                    ?? (next.Leg == Legs.Names[Legs.Exit] ? Legs.Exit : place));
                (isDone[order[^1]], heads[place], left) = (true, heads[place] + 1, left - 1);
            }
        }

        return new Balance([.. order], ends, equipment, places);
    }

    private static int KindOf(Instance line, Workplace place) => KindOfOne(line, place) + (place.Copies - 1) * Count(line);

    private static int KindOfOne(Instance line, Workplace place) => line.ListsWorkers ? place.Worker!.Value - 1
        : !line.Has(Features.Cobots) ? (place.Robot ?? 1) - 1
        : place.IsStaffed == true ? line.Fleet.Types + place.Robot ?? 0 : place.Robot ?? 2 * line.Fleet.Types + 1;
}

namespace GpuBalancer.Lines;

/// <summary>
/// A line of any problem, as numbers that a search can change. What a place and its equipment mean is up to an
/// <see cref="IStationLayout"/>.
/// </summary>
internal sealed class Arrangement(int tasks, int stations, int workplaces)
{
    public const int Vacant = ushort.MaxValue;

    /// <summary>By station, each task after its predecessors. Each workplace works in that order.</summary>
    public List<int>[] Tasks { get; } = [.. Enumerable.Range(0, stations).Select(_ => new List<int>())];

    public int[] StationOf { get; } = new int[tasks];

    /// <summary>Within its station.</summary>
    public int[] PositionOf { get; } = new int[tasks];

    /// <summary>A side, a member of the crew, or a direction.</summary>
    public int[] PlaceOf { get; } = new int[tasks];

    /// <summary>[station x workplaces + workplace]: an option, a robot or a worker.</summary>
    public int[] Equipment { get; } = [.. Enumerable.Repeat(Vacant, stations * workplaces)];

    public int Stations => stations;

    public IEnumerable<int> Order => Tasks.SelectMany(station => station);

    public int GeneLength => 1 + 3 * tasks + Equipment.Length;

    /// <summary>Genes are the station count, then each position's task, station and place, then the equipment.</summary>
    public static int GeneCount(int tasks, IStationLayout layout) => 1 + 3 * tasks + layout.MostStations * layout.Workplaces;

    public static Arrangement FromGenes(ReadOnlySpan<ushort> genes, int tasks, IStationLayout layout)
    {
        Arrangement line = new(tasks, genes[0], layout.Workplaces);
        for (int position = 0; position < tasks; position++)
            line.Append(genes[1 + 3 * position], genes[2 + 3 * position], genes[3 + 3 * position]);
        for (int slot = 0; slot < line.Equipment.Length; slot++)
            line.Equipment[slot] = genes[1 + 3 * tasks + slot];
        return line;
    }

    /// <summary>From a line that the plain evaluator accepts, restrictions aside.</summary>
    public static Arrangement Of(IReadOnlyList<Station> stations, PrecedenceGraph graph, IStationLayout layout)
    {
        Arrangement line = new(graph.Count, stations.Count, layout.Workplaces);
        bool[] isDone = new bool[graph.Count];
        foreach ((int index, Station station) in stations.Index())
        {
            List<(int Equipment, IReadOnlyList<AssignedTask> Tasks)> workplaces = [.. layout.WorkplacesOf(station)];
            int[] heads = new int[workplaces.Count];
            for (int place = 0; place < heads.Length; place++)
                line.Equipment[index * layout.Workplaces + place] = workplaces[place].Equipment;
            for (int place = 0, left = workplaces.Sum(workplace => workplace.Tasks.Count); left > 0; place = (place + 1) % heads.Length)
            {
                if (workplaces[place].Tasks.ElementAtOrDefault(heads[place]) is not AssignedTask next
                    || !Array.TrueForAll(graph.Predecessors[graph.Indices[next.Task]], before => isDone[before]))
                {
                    continue;
                }

                line.Append(graph.Indices[next.Task], index, layout.PlaceOf(next, place));
                (isDone[graph.Indices[next.Task]], heads[place], left) = (true, heads[place] + 1, left - 1);
            }
        }

        return line;
    }

    public void Append(int task, int station, int place)
    {
        (StationOf[task], PositionOf[task], PlaceOf[task]) = (station, Tasks[station].Count, place);
        Tasks[station].Add(task);
    }

    /// <summary>A copy with more stations, or with fewer if those at the end are empty.</summary>
    public Arrangement Resized(int count)
    {
        Arrangement line = new(tasks, count, workplaces);
        foreach (int task in Order)
            line.Append(task, StationOf[task], PlaceOf[task]);
        Equipment.AsSpan(0, Math.Min(count, stations) * workplaces).CopyTo(line.Equipment);
        return line;
    }

    public void Renumber(int station)
    {
        List<int> list = Tasks[station];
        for (int position = 0; position < list.Count; position++)
            (StationOf[list[position]], PositionOf[list[position]]) = (station, position);
    }

    public Station[] ToStations(IStationModel model) => [.. Tasks.Select((_, station) => model.ToStation(this, station))];

    public ReadOnlySpan<ushort> ToGenes(Span<ushort> genes)
    {
        int at = 0;
        genes[at++] = (ushort)stations;
        foreach (List<int> station in Tasks)
        {
            foreach (int task in station)
                (genes[at++], genes[at++], genes[at++]) = ((ushort)task, (ushort)StationOf[task], (ushort)PlaceOf[task]);
        }

        foreach (int equipment in Equipment)
            genes[at++] = (ushort)equipment;
        return genes[..at];
    }
}

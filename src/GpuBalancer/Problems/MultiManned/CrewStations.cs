using GpuBalancer.Lines;

namespace GpuBalancer.Problems.MultiManned;

/// <summary>
/// Multi-manned stations. A place is a seat in the crew, and its equipment a worker, who is hired only with a task; a station without tasks
/// hires its first. A record is each seat's finish for each model, the cost, and the energy.
/// </summary>
internal sealed class CrewStations(MultiMannedInstance instance) : IStationModel
{
    private readonly ProductMix mix = instance.Mix;
    private readonly Workforce workforce = instance.Workforce;
    private readonly int[] seats = [.. Enumerable.Range(0, instance.Workforce.MaxCrew)];
    private readonly long[] finishes = new long[instance.TaskCount];
    private readonly bool[] isSeated = new bool[instance.Workforce.Count];

    public int Workplaces => seats.Length;

    public int[] Choices { get; } = [.. Enumerable.Range(0, instance.Workforce.Count)];

    public int MostStations => Math.Min(instance.TaskCount + instance.Restrictions.MostEmptyStations, workforce.Count);

    public bool HasFixedLength => false;

    public long MaxCycleTime => mix.CycleTime;

    public int CycleObjective => -1;

    public int Models => mix.Models;

    public int Loads => seats.Length * Models;

    public int RecordLength => Loads + 2;

    public double TypicalTime => Math.Max(1, mix.Times.Average(task => task.Average()) * workforce.TimeFactors.Average());

    public double[] Steps =>
        [Math.Max(1, workforce.HiringCosts.Average()), Math.Max(1, mix.Energies.Average() * workforce.EnergyFactors.Average() / 2)];

    public ReadOnlySpan<int> PlacesOf(int task) => seats;

    public bool FitOneStation(IEnumerable<int> tasks) =>
        Enumerable.Range(0, Models)
            .All(model => tasks.Sum(
                task => (double)mix.Times[task][model]) * workforce.TimeFactors.Min() <= (double)seats.Length * mix.CycleTime);

    public bool IsWithinLimits(int[] equipment)
    {
        Array.Clear(isSeated);
        foreach (int worker in equipment)
        {
            if (worker != Arrangement.Vacant && !(isSeated[worker] ^= true))
                return false;
        }

        return true;
    }

    public int Measure(Arrangement line, int station, Span<long> record)
    {
        ReadOnlySpan<int> crew = line.Equipment.AsSpan(station * seats.Length, seats.Length);
        record.Clear();
        (int busy, int faults) = (line.Tasks[station].Count == 0 ? 1 : 0, 0);
        for (int model = 0; model < Models; model++)
        {
            foreach (int task in line.Tasks[station])
            {
                (int seat, long start) = (line.PlaceOf[task], record[line.PlaceOf[task] * Models + model]);
                foreach (int before in instance.Graph.Predecessors[task])
                    start = Math.Max(start, line.StationOf[before] == station ? finishes[before] : 0);
                int worker = crew[seat] == Arrangement.Vacant ? 0 : crew[seat];
                record[seat * Models + model] = finishes[task] = start + (long)mix.Times[task][model] * workforce.TimeFactors[worker];
                record[^1] += model == 0 ? (long)mix.Energies[task] * workforce.EnergyFactors[worker] : 0;
                busy |= 1 << seat;
            }
        }

        record[^2] = workforce.StationCost;
        for (int seat = 0; seat < crew.Length; seat++)
        {
            if ((busy >> seat & 1) != 0)
            {
                (faults, record[^2]) = crew[seat] == Arrangement.Vacant
                    ? (faults + 1, record[^2])
                    : (faults, record[^2] + workforce.HiringCosts[crew[seat]]);
            }
        }

        return faults;
    }

    public void Total(Arrangement line, long[] records, Span<long> objectives)
    {
        objectives.Clear();
        for (int at = Loads, length = RecordLength; at < records.Length; at += length)
            (objectives[0], objectives[1]) = (objectives[0] + records[at], objectives[1] + records[at + 1]);
    }

    public IEnumerable<(int Equipment, IReadOnlyList<AssignedTask> Tasks)> WorkplacesOf(Station station) =>
        station.Workers.Select(place => (place.Worker!.Value - 1, place.Tasks));

    public Station ToStation(Arrangement line, int station)
    {
        ILookup<int, AssignedTask> tasks =
            line.Tasks[station].ToLookup(task => line.PlaceOf[task], task => new AssignedTask(instance.Graph.Names[task]));
        IEnumerable<Workplace> crew = tasks.Select(seat => seat.Key).DefaultIfEmpty()
            .Select(seat => new Workplace { Worker = line.Equipment[station * seats.Length + seat] + 1, Tasks = [.. tasks[seat]] });
        return new Station { Workers = [.. crew.OrderBy(place => place.Worker)] };
    }
}

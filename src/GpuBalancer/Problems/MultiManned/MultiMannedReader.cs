using GpuBalancer.Formats;
using GpuBalancer.Kernels.MultiManned;
using GpuBalancer.Lines;

namespace GpuBalancer.Problems.MultiManned;

/// <summary>Reads multi-manned mixed-model lines.</summary>
internal static class MultiMannedReader
{
    /// <summary>The decoder multiplies a station's energy by a count of tasks.</summary>
    private const long MaxEnergy = 100_000_000_000_000;

    private const string WorkerShape = "a worker, a time factor, an energy factor and a cost";

    public static bool Recognises(TaggedFile file) => file.Has(Tags.Workers) || file.Has(Tags.MaxCrew);

    public static Instance Read(TaggedFile file, PrecedenceGraph graph, InstanceOptions options)
    {
        if (options.Stations is not null)
            throw new InputException("a multi-manned line has a given cycle time, and pays for its stations. Remove --stations.");
        int models = file.Optional(Tags.Models)?.Integer(1, ProductMix.MaxModels) ?? 1;
        Section workers = file.Required(Tags.Workers);
        if (workers.Rows.Count is 0 or > Workforce.MaxWorkers)
            throw workers.Error($"has {workers.Rows.Count} rows. Give 1 to {Workforce.MaxWorkers}, each {WorkerShape}.");

        // A product has the decimals of both its factors.
        Scale timeScale = file.ScaleOf(Tags.TaskTimes), energyScale = file.ScaleOf(Tags.TaskEnergy);
        Scale speedScale = new(Decimals(workers, 1)), thriftScale = new(Decimals(workers, 2));
        Scale costScale = new(Math.Max(Decimals(workers, 3), file.ScaleOf(Tags.StationCost).Decimals));
        Scale durationScale = Product(workers, timeScale, speedScale);
        Workforce workforce = ReadWorkforce(file, workers, speedScale, thriftScale, costScale);

        int[][] times = file.Required(Tags.TaskTimes).Table("task", graph.Count, models, timeScale, "time", "one for each model");
        int[][] energies =
            file.Required(Tags.TaskEnergy).Table("task", graph.Count, models, energyScale, "energy value", "one for each model");
        Section? cycleTime = options.CycleTime is null ? file.Required(Tags.CycleTime) : file.Optional(Tags.CycleTime);
        decimal given = options.CycleTime ?? GivenCycleTime.Read(cycleTime!, durationScale);
        ProductMix mix = new(
            times,
            Array.ConvertAll(energies, row => (int)Math.Min(row.Sum(energy => (long)energy), int.MaxValue)),
            given,
            durationScale,
            Product(workers, energyScale, thriftScale));

        string? overflow = (long)times.Max(row => row.Max()) * workforce.TimeFactors.Max() > Scale.MaxValue
                ? "a task's time x a worker's factor"
            : mix.Energies.Max() > Scale.MaxValue
                || (double)mix.Energies.Sum(energy => (long)energy) * workforce.EnergyFactors.Max() > MaxEnergy ? "the line's energy"
            : (long)workforce.HiringCosts.Max() * workforce.MaxCrew + workforce.StationCost > Scale.MaxValue ? "a station's cost"
            : null;
        return overflow is null
            ? new MultiMannedInstance(file.Finish(MultiMannedInstance.ProblemName), graph, mix, workforce)
            : throw new InputException($"{file.Name}: {overflow} would overflow. Use a larger unit or fewer decimals.");
    }

    private static Workforce ReadWorkforce(TaggedFile file, Section workers, Scale speedScale, Scale thriftScale, Scale costScale)
    {
        int count = workers.Rows.Count, maxCrew = file.Required(Tags.MaxCrew).Integer(1, CrewTables.LargestCrew);
        Workforce workforce =
            new(new int[count], new int[count], new int[count], maxCrew, file.Required(Tags.StationCost).Amount(costScale), costScale);
        foreach (Row row in workers.Rows)
        {
            List<string> words = row.Words(4, WorkerShape);
            int worker = row.Index(words[0], "worker", count), factor = row.Amount(words[1], speedScale, "time factor");
            workforce.TimeFactors[worker] =
                workforce.TimeFactors[worker] != 0 ? throw row.SecondRow($"worker {worker + 1}")
                    : factor == 0
                        ? throw row.Error($"worker {worker + 1} has a time factor of zero. Give a positive one; 1 is the tasks' own time.")
                    : factor;
            workforce.EnergyFactors[worker] = row.Amount(words[2], thriftScale, "energy factor");
            workforce.HiringCosts[worker] = row.Amount(words[3], costScale, "cost");
        }

        return workforce;
    }

    private static int Decimals(Section workers, int column) => workers.Rows.Max(row => row.Decimals(row.Words(4, WorkerShape)[column]));

    private static Scale Product(Section workers, Scale values, Scale factors) =>
        values.Decimals + factors.Decimals <= Scale.MaxProductDecimals
            ? new Scale(values.Decimals + factors.Decimals)
            : throw workers.Error(
                $"has factors that, times the tasks' values, need more than {Scale.MaxProductDecimals} decimals. "
                + "Round one or the other if the last decimals do not matter, or use a smaller unit.");
}

using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>Anneals the jobs' solutions under their own equipment.</summary>
internal sealed class AnnealingStep : IStep
{
    /// <summary>Elementary steps that one move takes.</summary>
    public const int WorkPerMove = 16;

    private const int LeastStages = 12, MostMovesPerStage = 1 << 13;

    private readonly SingleMannedLine line;
    private readonly SingleMannedFront front;
    private readonly LowerBounds bounds;
    private readonly RandomSource random;
    private readonly HostDevice host;
    private readonly JobBatch batch;
    private readonly Dictionary<long, double[]> speedsByMix = [];

    public AnnealingStep(SearchState state)
    {
        (front, random, host) = (SingleMannedFront.Of(state), state.Random, state.Host);
        (line, bounds) = (front.Line, front.LowerBounds);
        TableBuilder builder = new(line.Tables);
        AnnealingKernel kernel = new(line.Layout with { Stations = line.StationLimit }, builder.Add(AnnealingSchedule.Quantiles()));
        RowShape shape = new(
            2 * (AnnealingRow.Solution + line.Layout.Tasks + line.StationLimit), AnnealingRow.OutSolution + line.Layout.Tasks);
        batch = new JobBatch(
            new KernelProgram<AnnealingKernel>(kernel, builder.Build(), shape, kernel.Chain.ScratchLength) { Stepwise = true }, state);
    }

    public int Width => batch.Width;

    public bool Run(Round round)
    {
        List<(Job Job, Balance Start, int Goal)> chosen = [];
        batch.Clear();
        foreach (Job job in round.Jobs)
        {
            // At a given cycle time, a solution that keeps it has nothing to gain.
            if (job.Solution is { IsWorkable: true } start && front.CycleTimeToReach(start) is >= 0 and int goal
                && (line.Layout.Goal != Goal.Stations || start.CycleTime > goal))
            {
                chosen.Add((job, start, goal));
            }
        }

        double[][] speeds = SpeedsOf(chosen.ConvertAll(chain => chain.Start));
        foreach ((int index, (Job job, Balance start, int goal)) in chosen.Index())
            Write(start, goal, speeds[index], round.Effort.Annealing * round.Work / WorkPerMove, batch.Add(), job);
        if (!batch.Run() || !batch.AuditUnless(index => Read(chosen[index].Start, batch.Output(index)) is Balance best
            && best.CycleTime == batch.Output(index)[AnnealingRow.OutCycleTime] && line.IsSound(best)))
        {
            return false;
        }

        host.ForEach(chosen.Count, index =>
        {
            chosen[index].Job.Propose(Read(chosen[index].Start, batch.Output(index)));
            chosen[index].Job.Work += (long)batch.Output(index)[AnnealingRow.OutWork] * WorkPerMove;
        });
        return true;
    }

    private void Write(Balance solution, int goal, double[] speeds, double moves, Span<int> row, Job job)
    {
        int stages = (int)Math.Max(LeastStages, moves / MostMovesPerStage);
        double start = job.Draw(Tuning.StartTemperature);
        row[AnnealingRow.Stations] = solution.Stations;
        row[AnnealingRow.Seed] = (int)random.NextBits();
        row[AnnealingRow.Unit] = line.EnergyUnit;
        (row[AnnealingRow.Stages], row[AnnealingRow.Moves]) = (stages, 1 + (int)(moves / stages));
        row[AnnealingRow.Temperature] = (int)(start * 1024 * 256);
        row[AnnealingRow.Cooling] = AnnealingSchedule.Factor(Tuning.EndTemperature / start, stages);
        row[AnnealingRow.Linear] = (int)(256 * job.Draw(Tuning.LinearPenalty));
        row[AnnealingRow.TargetSlack] = (int)(256 * job.Draw(Tuning.TargetSlack));
        row[AnnealingRow.Quadratic] = (int)(65536 * Tuning.QuadraticPenalty);
        row[AnnealingRow.Hardening] = AnnealingSchedule.Factor(Tuning.Hardening, stages);
        row[AnnealingRow.Record] = goal + 1;
        row[AnnealingRow.Enough] = line.Layout.Goal switch
        {
            Goal.Stations => goal,
            Goal.CycleTime => (int)bounds.Values[0],
            _ => bounds.LeastCycleTime(solution.Stations),
        };

        for (int station = 0; station < solution.Stations; station++)
        {
            for (int position = solution.Start(station); position < solution.Ends[station]; position++)
                row[AnnealingRow.Solution + position] = solution.Order[position] | (station << 16);
            int option = solution.Equipment[station];
            row[AnnealingRow.Solution + solution.Order.Length + station] = option | ((int)Math.Min(256 * speeds[option], 4095) << 16);
        }
    }

    /// <summary>Speeds depend on how many stations have each option, not on where they stand.</summary>
    private static long MixOf(Balance solution)
    {
        long mix = 0;
        foreach (ushort option in solution.Equipment)
            mix += CounterRandom.At(0, option);
        return mix;
    }

    /// <summary>Mixes that are new are priced on all threads.</summary>
    private double[][] SpeedsOf(List<Balance> solutions)
    {
        const int mostMixes = 1 << 14;
        if (speedsByMix.Count >= mostMixes)
            speedsByMix.Clear();
        long[] mixes = [.. solutions.Select(MixOf)];
        (long Mix, Balance Solution)[] fresh =
            [.. mixes.Zip(solutions).Where(job => !speedsByMix.ContainsKey(job.First)).DistinctBy(job => job.First)];
        double[][] priced = new double[fresh.Length][];
        host.ForEach(fresh.Length, index =>
            priced[index] = new TaskPrices(line, fresh[index].Solution.Order, fresh[index].Solution.Equipment, sharpness: 2).Speeds);
        for (int index = 0; index < fresh.Length; index++)
            speedsByMix[fresh[index].Mix] = priced[index];
        return Array.ConvertAll(mixes, mix => speedsByMix[mix]);
    }

    /// <summary>Null if the output is no solution, which only a faulty device can cause.</summary>
    private Balance? Read(Balance start, ReadOnlySpan<int> output)
    {
        ushort[] order = new ushort[start.Order.Length], ends = new ushort[start.Stations];
        for (int position = 0; position < order.Length; position++)
        {
            (int task, int station) =
                (output[AnnealingRow.OutSolution + position] & 0xFFFF, output[AnnealingRow.OutSolution + position] >>> 16);
            if (task >= order.Length || station >= ends.Length)
                return null;
            (order[position], ends[station]) = ((ushort)task, (ushort)(position + 1));
        }

        for (int station = 1; station < ends.Length; station++)
            ends[station] = Math.Max(ends[station], ends[station - 1]);
        return line.Solution(order, ends, start.Equipment);
    }
}

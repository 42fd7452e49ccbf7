using GpuBalancer.Devices;
using GpuBalancer.Devices.Host;
using GpuBalancer.Kernels;
using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Kernels.Equipped.Annealing;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;

namespace GpuBalancer.Problems.Equipped.Auto;

/// <summary>Anneals a batch of lines.</summary>
internal sealed class AnnealingStage
{
    /// <summary>Elementary steps that one move takes.</summary>
    public const int WorkPerMove = 16;

    private const int LeastStages = 12, MostMovesPerStage = 1 << 13;

    private readonly EquippedLine line;
    private readonly LineFront front;
    private readonly LowerBounds bounds;
    private readonly RandomSource random;
    private readonly HostDevice host;
    private readonly JobBatch batch;
    private readonly Dictionary<long, double[]> speedsByMix = [];

    // Temperatures and penalties are shares of a typical task's time.
    private readonly Dial<double> hot = new(0.03, 0.06, 0.12, 0.25);
    private readonly Dial<double> cold = new(0.008, 0.016, 0.03);
    private readonly Dial<double> linear = new(1, 2, 4, 8);
    private readonly Dial<double> quadratic = new(0.6, 2, 6);
    private readonly Dial<double> hardening = new(10, 40);
    private readonly Dial<double> lenience = new(0.2, 0.45, 0.7, 1);

    public AnnealingStage(EquippedLine line, LineFront front, LowerBounds bounds, SearchRun run)
    {
        (this.line, this.front, this.bounds, random, host) = (line, front, bounds, run.Random, run.Engine.Host);
        TableBuilder builder = new(line.Tables);
        AnnealingKernel kernel = new(line.Layout with { Stations = line.StationLimit }, builder.Add(Quantiles.Table()));
        RowShape shape = new(2 * (AnnealingRow.Line + line.Layout.Tasks + line.StationLimit), AnnealingRow.OutLine + line.Layout.Tasks);
        batch = new JobBatch(
            new KernelProgram<AnnealingKernel>(kernel, builder.Build(), shape, kernel.Chain.ScratchLength) { Stepwise = true }, run);
    }

    public int Width => batch.Width;

    /// <summary>Replaces each line that is worth annealing by its chain's best. False if the budget cut the batch short.</summary>
    public bool Run(Draft?[] drafts, Ticket[] tickets, double work)
    {
        List<(int Index, Draft Draft, int Goal)> chosen = [];
        batch.Clear();
        for (int index = 0; index < drafts.Length; index++)
        {
            if (drafts[index] is not { IsWorkable: true } draft
                || front.CycleTimeToReach(draft.Stations, draft.Cost) is not (>= 0 and int goal))
            {
                continue;
            }
            // At a given cycle time, a line that keeps it has nothing to gain.
            if (line.Layout.Goal == Goal.Stations && draft.CycleTime <= goal)
                continue;
            chosen.Add((index, draft, goal));
        }

        double[][] speeds = SpeedsOf(chosen.ConvertAll(job => job.Draft));
        foreach ((int job, (int index, Draft draft, int goal)) in chosen.Index())
            Write(draft, goal, speeds[job], work / WorkPerMove, batch.Add(out _), tickets[index]);
        if (!batch.Run() || !batch.AuditUnless(job => Read(chosen[job].Draft, batch.Output(job)) is Draft draft
            && draft.CycleTime == batch.Output(job)[AnnealingRow.OutCycleTime] && DraftCheck.Holds(line, draft)))
        {
            return false;
        }

        host.ForEach(chosen.Count, job => drafts[chosen[job].Index] = Read(chosen[job].Draft, batch.Output(job)));
        for (int job = 0; job < chosen.Count; job++)
            tickets[chosen[job].Index].Work += (long)batch.Output(job)[AnnealingRow.OutWork] * WorkPerMove;
        return true;
    }

    private void Write(Draft draft, int goal, double[] speeds, double moves, Span<int> row, Ticket ticket)
    {
        int stages = (int)Math.Max(LeastStages, moves / MostMovesPerStage);
        double start = hot.Draw(random, ticket);
        double end = cold.Draw(random, ticket);
        row[AnnealingRow.Stations] = draft.Stations;
        row[AnnealingRow.Seed] = (int)random.NextBits();
        row[AnnealingRow.Unit] = line.EnergyUnit;
        (row[AnnealingRow.Stages], row[AnnealingRow.Moves]) = (stages, 1 + (int)(moves / stages));
        row[AnnealingRow.Temperature] = (int)(start * 1024 * 256);
        row[AnnealingRow.Cooling] = (int)(65536 * Math.Pow(end / start, 1.0 / stages));
        row[AnnealingRow.Linear] = (int)(256 * linear.Draw(random, ticket));
        row[AnnealingRow.Lenience] = (int)(256 * lenience.Draw(random, ticket));
        row[AnnealingRow.Quadratic] = (int)(65536 * quadratic.Draw(random, ticket));
        row[AnnealingRow.Hardening] = (int)(65536 * Math.Pow(hardening.Draw(random, ticket), 1.0 / stages));
        row[AnnealingRow.Record] = goal + 1;
        row[AnnealingRow.Enough] = line.Layout.Goal switch
        {
            Goal.Stations => goal,
            Goal.CycleTime => (int)bounds.Values[0],
            _ => bounds.LeastCycleTime(draft.Stations),
        };

        for (int station = 0; station < draft.Stations; station++)
        {
            for (int position = draft.Start(station); position < draft.Ends[station]; position++)
                row[AnnealingRow.Line + position] = draft.Order[position] | (station << 16);
            int option = draft.Equipment[station];
            row[AnnealingRow.Line + draft.Order.Length + station] = option | ((int)Math.Min(256 * speeds[option], 4095) << 16);
        }
    }

    /// <summary>Speeds depend on how many stations have each option, not on where they stand.</summary>
    private static long MixOf(Draft draft)
    {
        long mix = 0;
        foreach (ushort option in draft.Equipment)
            mix += CounterRandom.At(0, option);
        return mix;
    }

    /// <summary>Mixes that are new are priced on all threads.</summary>
    private double[][] SpeedsOf(List<Draft> drafts)
    {
        const int mostMixes = 1 << 14;
        if (speedsByMix.Count >= mostMixes)
            speedsByMix.Clear();
        long[] mixes = [.. drafts.Select(MixOf)];
        (long Mix, Draft Draft)[] fresh =
            [.. mixes.Zip(drafts).Where(job => !speedsByMix.ContainsKey(job.First)).DistinctBy(job => job.First)];
        double[][] priced = new double[fresh.Length][];
        host.ForEach(fresh.Length, index =>
            priced[index] = new Prices(line, fresh[index].Draft.Order, fresh[index].Draft.Equipment, sharpness: 2).Speeds);
        for (int index = 0; index < fresh.Length; index++)
            speedsByMix[fresh[index].Mix] = priced[index];
        return Array.ConvertAll(mixes, mix => speedsByMix[mix]);
    }

    /// <summary>Null if the output is no line, which only a faulty device can cause.</summary>
    private Draft? Read(Draft start, ReadOnlySpan<int> output)
    {
        ushort[] order = new ushort[start.Order.Length], ends = new ushort[start.Stations];
        for (int position = 0; position < order.Length; position++)
        {
            (int task, int station) = (output[AnnealingRow.OutLine + position] & 0xFFFF, output[AnnealingRow.OutLine + position] >>> 16);
            if (task >= order.Length || station >= ends.Length)
                return null;
            (order[position], ends[station]) = ((ushort)task, (ushort)(position + 1));
        }

        for (int station = 1; station < ends.Length; station++)
            ends[station] = Math.Max(ends[station], ends[station - 1]);
        return new Draft(line, order, ends, start.Equipment);
    }
}

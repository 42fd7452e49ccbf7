using GpuBalancer.Devices;
using GpuBalancer.Devices.Host;
using GpuBalancer.Kernels.Beam;
using GpuBalancer.Kernels.MultiManned;
using GpuBalancer.Pareto;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;

namespace GpuBalancer.Problems.MultiManned.Auto;

/// <summary>
/// <c>auto</c> for multi-manned lines. Each job takes a member of the front and a price of energy near the front's slope there. A beam
/// rebuilds a stretch of the line for the least weighted sum, and the host then looks for better workers for the jobs that it made.
/// </summary>
internal sealed class CrewRounds(MultiMannedInstance instance) : IRounds
{
    /// <summary>Prices run from the usual one divided by this, where only money counts, to the usual one times this.</summary>
    private const double PriceRange = 300;

    private const int MaxWidth = 64;

    private readonly Merits merits = new(instance);
    private readonly FrontGain gain = new();
    private readonly BeamPacer<int> pacer = new();
    private readonly Dial<int> tries = new(4, 12, 40);
    private readonly Dial<double> size = new(0.2, 1, 4);
    private readonly Dial<double> spread = new(0.3, 1.5, 4);
    private RandomSource random = null!;
    private Budget stop = null!;
    private CrewPlanner planner = null!;
    private HostDevice host = null!;
    private JobBatch batch = null!;
    private CrewBeamLayout layout;

    public Archive Archive { get; } = new(2, 3 * instance.TaskCount);

    public long WorkPerEvaluation => 16L * instance.TaskCount * instance.Mix.Models;

    public int Width => batch.Width;

    public long[] Bounds { get; } = CrewBounds.Of(instance);

    public bool IsProven => Archive.Count > 0 && Archive.Points[0].SequenceEqual(Bounds);

    /// <summary>The first lines come from the paper's decoder, with the workers ranked at a range of prices.</summary>
    public void Start(SearchRun run)
    {
        (random, stop, planner, host) = (run.Random, run.Budget, new CrewPlanner(instance, merits, run.Random), run.Engine.Host);
        (CrewDecoder decoder, int tasks, int workers) = (new CrewDecoder(instance), instance.TaskCount, instance.Workforce.Count);
        foreach (double? power in new double?[] { null, -1, -0.2, -0.1, 0, 0.1, 0.2, 0.3, 0.5, 1 })
        {
            ushort[] genes = new ushort[decoder.Encoding.GeneCount];
            decoder.Encoding.Draw(genes, random);
            foreach ((int place, int worker) in merits.Rank(power is null ? null : merits.UsualPrice * Math.Pow(PriceRange, power.Value),
                new bool[workers], workers, 0, random).Index())
            {
                genes[tasks + worker] = (ushort)(workers - 1 - place);
            }

            if (decoder.ToRoster(genes) is Roster seed && seed.Count == tasks)
                Offer(seed.Cost, seed.Energy, seed.Genes);
            if (Archive.Count > 0 && stop.IsOverdue)
                break;
        }

        layout = CrewBeamLayout.Of(instance.Layout, MaxWidth);
        RowShape shape = new(2 * layout.InputLength, BeamOutput.Cells + tasks);
        KernelProgram<CrewBeamKernel> program = new(new CrewBeamKernel(layout), instance.Tables, shape, layout.ScratchLength);
        batch = new JobBatch(program with { Stepwise = true }, run);
    }

    public void Offer(Lines.Arrangement line)
    {
        int[] used = [.. line.Order.Select(task => line.StationOf[task]).Distinct()];
        IEnumerable<int> workers =
            line.Order.Select(task => line.Equipment[line.StationOf[task] * instance.Workforce.MaxCrew + line.PlaceOf[task]]);
        Roster roster = new(instance,
            [.. line.Order.Concat(workers).Concat(line.Order.Select(task => Array.BinarySearch(used, line.StationOf[task])))
                .Select(gene => (ushort)gene)]);
        Offer(roster.Cost, roster.Energy, roster.Genes);
    }

    public long? Play(int jobs, double work)
    {
        Ticket shared = new();
        int crews = tries.Draw(random, shared);
        Func<int, int> widthFor =
            pacer.Begin(crews, size.Draw(random, shared) * work, firstGuess: 500.0 * crews * instance.Mix.Models, MaxWidth);
        List<(CrewJob Job, double? Price, Ticket Ticket)> planned = [];
        batch.Clear();
        while (planned.Count < jobs)
        {
            if (stop.IsRaised)
                return null;
            Ticket ticket = new() { Work = WorkPerEvaluation };
            ticket.AddAll(shared);
            (Roster parent, double? price) = Pick(ticket);
            planned.Add((planner.Plan(parent, price, crews, widthFor, batch.Add(out _), layout, ticket), price, ticket));
        }

        if (!batch.Run() || !batch.AuditUnless(job => planned[job].Job.Assemble(instance, batch.Output(job)) is Roster roster
            && instance.EvaluateUnrestricted(roster.ToStations()).Faults.Count == 0))
        {
            return null;
        }

        var outcomes = new (List<(long, long, ushort[])> Lines, long Work)[jobs];
        (double Start, bool IsThorough)[] luck = [.. planned.Select(_ => (random.NextDouble(), random.Chance(0.2)))];
        host.ForEach(jobs, index => outcomes[index] = Restaff(planned[index].Job, batch.Output(index), planned[index].Price, luck[index]));
        long spent = 0;
        foreach ((int index, (_, _, Ticket ticket)) in planned.Index())
        {
            double reward = 0;
            foreach ((long cost, long energy, ushort[] genes) in outcomes[index].Lines)
                reward += Offer(cost, energy, genes);
            spent += batch.Output(index)[BeamOutput.Work];
            ticket.Work += batch.Output(index)[BeamOutput.Work] + outcomes[index].Work;
            ticket.Settle(Math.Min(reward, 4), work);
        }

        pacer.End(spent);
        return planned.Sum(job => job.Ticket.Work);
    }

    public IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes) => new Roster(instance, genes.ToArray()).ToStations();

    /// <summary>Runs on any host thread, so it draws no random numbers.</summary>
    private (List<(long, long, ushort[])> Lines, long Work) Restaff(
        CrewJob job, ReadOnlySpan<int> output, double? price, (double Start, bool IsThorough) luck)
    {
        Roster roster = job.Assemble(instance, output) ?? job.Parent;
        if (roster == job.Parent && price is null)
            return ([], 0);
        // A line that is about as good as its parent deserves a look at every job.
        bool isPromising = roster.Cost + price * roster.Energy < job.Parent.Cost * 1.01 + price * job.Parent.Energy;
        Restaffing restaffing = new(instance, roster);
        var lines = restaffing.Run(price ?? merits.UsualPrice, isPromising && luck.IsThorough ? int.MaxValue : 3, luck.Start, stop);
        return (lines, restaffing.Work);
    }

    private (Roster Parent, double? Price) Pick(Ticket ticket)
    {
        // While no line is known, one station of all tasks stands in for a parent.
        if (Archive.Count == 0)
        {
            return (new Roster(
                instance, [.. instance.Graph.TopologicalOrder.Select(task => (ushort)task), .. new ushort[2 * instance.TaskCount]]), null);
        }

        Points front = Archive.Points;
        int member = random.Chance(0.05) ? front.Count - 1 : FrontPicker.Pick(front, random), reach = 1 + random.Below(1 + front.Count / 8);
        (int cheaper, int dearer) = (Math.Max(member - reach, 0), Math.Min(member + reach, front.Count - 1));
        double price = cheaper == dearer
            ? merits.UsualPrice
            : (double)(front[dearer, 0] - front[cheaper, 0]) / (front[cheaper, 1] - front[dearer, 1]);
        price *= Math.Exp(spread.Draw(random, ticket) * random.Between(-1, 1));
        // An end of the front is also pushed outwards.
        if ((member == 0 || member == front.Count - 1) && random.Chance(0.5))
            price = member == 0 && (front.Count > 1 || random.Chance(0.5)) ? 0 : double.MaxValue;
        return (new Roster(instance, Archive.Genes(member).ToArray()),
            Math.Clamp(price, merits.UsualPrice / PriceRange, merits.UsualPrice * PriceRange));
    }

    private double Offer(long cost, long energy, ushort[] genes) => gain.Offer(Archive, [cost, energy], genes);
}

using GpuBalancer.Lines;
using GpuBalancer.Pareto;
using GpuBalancer.Search.Auto;

namespace GpuBalancer.Search.Restricted;

/// <summary>
/// <c>auto</c> under zoning and fixed stations, for problems whose kernels do not know them. The problem's own rounds go on without
/// them, which gives bounds and good lines to start from. Chains on the host repair those, and improve the front's own.
/// </summary>
internal sealed class RestrictedRounds(Instance instance, IRounds relaxed, Func<IStationModel> createModel) : IRounds
{
    private const int WorkPerMove = 150;

    private readonly IStationModel model = createModel();
    private readonly Clusters clusters = new(instance.Graph, instance.Restrictions);
    private readonly FrontGain gain = new();
    private readonly Dial<double> size = new(1, 4, 16), hot = new(0.005, 0.02, 0.1, 0.5, 3), lenience = new(0.2, 0.7, 1),
        thrift = new(0.02, 0.15, 1, 6);
    private readonly Dial<bool> isFresh = new([false, true], [3, 1]), refills = new(false, true);
    private readonly Dial<int> growth = new([0, -1, 1], [2, 1, 1]);
    private readonly List<IStationModel> models = [];
    private double[] steps = [];
    private ushort[] genes = [];
    private SearchRun run = null!;
    private int fewestStations;

    /// <summary>While nothing is feasible, the line with the fewest faults.</summary>
    private RestrictedChain? closest;

    public Archive Archive { get; } = new(instance.Objectives.Count, Arrangement.GeneCount(instance.TaskCount, createModel()));

    public long WorkPerEvaluation => (long)WorkPerMove * instance.TaskCount;

    public int Width => run.Engine.Host.Width;

    public long[] Bounds => relaxed.Bounds;

    /// <summary>Restrictions only take lines away, so a front that is as good as the unrestricted one is whole.</summary>
    public bool IsProven =>
        Archive.IndexOf(Bounds) >= 0
            || (relaxed.IsProven
                && Enumerable.Range(0, relaxed.Archive.Count).All(member => Archive.IndexOf(relaxed.Archive.Points[member]) >= 0));

    public static IRounds Around(IRounds relaxed, Instance instance, Func<IStationModel> createModel) =>
        instance.Restrictions.IsEmpty ? relaxed : new RestrictedRounds(instance, relaxed, createModel);

    public void Start(SearchRun run)
    {
        (this.run, steps) = (run, model.Steps);
        (genes, fewestStations) =
            (new ushort[Arrangement.GeneCount(instance.TaskCount, model)], clusters.Earliest().Max(bound => bound.Station) + 1);
        relaxed.Start(run);
        if (relaxed.Archive.Count > 0)
            Seed();
    }

    public void Offer(Arrangement line)
    {
        if (line.Stations <= model.MostStations)
            Archive.Add(instance.Evaluate(line.ToStations(model)).Objectives, line.ToGenes(genes));
    }

    public long? Play(int jobs, double work)
    {
        long? done = relaxed.IsProven || run.Budget.Iterations % 2 == 1 ? 0 : relaxed.Play(jobs, work);
        if (done is null)
            return null;

        while (models.Count < jobs)
            models.Add(createModel());
        Ticket shared = new();
        int moves = (int)Math.Min(size.Draw(run.Random, shared) * work / WorkPerMove, 1 << 24);
        List<Job> plans = [.. Enumerable.Range(0, jobs).TakeWhile(_ => !run.Budget.IsRaised).Select(_ => Plan(moves, shared))];
        if (plans.Count < jobs)
            return null;
        var chains = new RestrictedChain?[jobs];
        run.Engine.Host.ForEach(jobs, job =>
        {
            if (run.Budget.IsRaised)
                return;
            (Arrangement parent, int stations, bool isRefilled, ChainStyle style, RandomSource random, _) = plans[job];
            Projection projection = new(clusters, models[job], random, run.Budget);
            if ((isRefilled ? projection.Refilled(parent, stations, random.Between(1, 1.06)) : projection.Of(parent, stations))
                is Arrangement line)
            {
                (chains[job] = new RestrictedChain(line, models[job], clusters, style, Archive)).Run(
                    new Rearranger(line, instance.Graph, clusters, models[job], random), random, run.Budget);
            }
        });

        for (int job = 0; job < jobs; job++)
            plans[job].Ticket.Settle(chains[job] is RestrictedChain chain ? Harvest(chain) : 0, work);
        return done + plans.Sum(plan => plan.Ticket.Work);
    }

    public IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes) =>
        Arrangement.FromGenes(genes, instance.TaskCount, model).ToStations(model);

    /// <summary>
    /// A first line by first-fit, with ever more room. On a long line a round of chains can outlast the time limit, and find none.
    /// </summary>
    private void Seed()
    {
        (Arrangement source, Projection projection) = (Unrestricted(run.Random), new Projection(clusters, model, run.Random, run.Budget));
        int stations = Math.Clamp(source.Stations, fewestStations, model.MostStations);
        foreach (double stretch in model.CycleObjective < 0 ? [1] : (double[])[1.1, 1.4, 2, 4])
        {
            if (projection.Refilled(source, stations, stretch) is Arrangement line
                && instance.Evaluate(line.ToStations(model)).Faults.Count == 0)
            {
                Offer(line);
                return;
            }
        }
    }

    private Job Plan(int moves, Ticket shared)
    {
        (RandomSource random, Ticket ticket) = (run.Random, new Ticket { Work = (long)moves * WorkPerMove + WorkPerEvaluation });
        ticket.AddAll(shared);
        bool isOwn = Archive.Count > 0 && (relaxed.Archive.Count == 0 || !isFresh.Draw(random, ticket));
        Arrangement parent = isOwn
            ? Arrangement.FromGenes(Archive.Genes(FrontPicker.Pick(Archive.Points, random)), instance.TaskCount, model)
            : closest is not null && Archive.Count == 0 && random.Chance(0.5) ? closest.Line : Unrestricted(random);

        // Until a line is known, more stations are the likely way to one.
        int stations = model.HasFixedLength
            ? model.MostStations
            : parent.Stations + (Archive.Count > 0 ? growth.Draw(random, ticket) : random.Below(3 + parent.Stations / 4) - 1);
        double price = steps.Length > 1 && Archive.Count > 0 ? thrift.Draw(random, ticket) : 0;
        double[] weights =
            [.. steps.Select(
                (step, objective) => objective == model.CycleObjective ? 0 : price * Math.Pow(random.Between(0.05, 1.5), 3) / step)];
        ChainStyle style = new(moves, hot.Draw(random, ticket), model.CycleObjective < 0 ? 0 : lenience.Draw(random, ticket), weights);
        bool isRefilled = !isOwn && relaxed.Archive.Count > 0 && refills.Draw(random, ticket);
        ticket.Work += isRefilled ? Refill.Evaluations * WorkPerEvaluation : 0;
        return new Job(parent, Math.Clamp(stations, fewestStations, model.MostStations), isRefilled, style,
            new RandomSource((long)random.NextBits()), ticket);
    }

    /// <summary>While the unrestricted search has no line either, all tasks stand at one station.</summary>
    private Arrangement Unrestricted(RandomSource random)
    {
        if (relaxed.Archive.Count > 0)
        {
            return Arrangement.Of(relaxed.Decode(relaxed.Archive.Genes(FrontPicker.Pick(relaxed.Archive.Points, random))),
                instance.Graph, model);
        }

        Arrangement line = new(instance.TaskCount, 1, model.Workplaces);
        foreach (int task in instance.Graph.TopologicalOrder)
            line.Append(task, 0, model.PlacesOf(task)[0]);
        return line;
    }

    private double Harvest(RestrictedChain chain)
    {
        double reward = 0;
        for (int member = 0; member < chain.Front.Count; member++)
            reward += gain.Offer(Archive, chain.Front.Points[member], chain.Front.Genes(member));
        if (chain.Faults == 0)
            gain.Offer(Archive, chain.Point, chain.Line.ToGenes(genes));
        closest = Archive.Count == 0 && (closest is null || chain.Faults <= closest.Faults) ? chain : closest;
        return Math.Min(reward, 4);
    }

    private sealed record Job(Arrangement Parent, int Stations, bool IsRefilled, ChainStyle Style, RandomSource Random, Ticket Ticket);
}

using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels.Annealing;
using GpuBalancer.Lines;
using GpuBalancer.Pareto;

namespace GpuBalancer.Search.Auto;

/// <summary><c>auto</c> as annealing chains, each from a member of the front and towards an aspiration of its own.</summary>
internal sealed class AnnealingRounds(Instance instance, IAnnealable problem) : IRounds
{
    private const int LeastStages = 8, WorkPerStage = 1 << 17;

    private readonly FrontGain gain = new();
    private readonly AspirationPlanner planner = new(problem);
    private readonly Dial<double> size = new(0.3, 2, 12, 60);
    private readonly Dial<double> hot = new(0.004, 0.02, 0.08, 0.3, 1);
    private readonly Dial<double> cooled = new(0.03, 0.2);
    private readonly Dial<double> shape = new(problem.Styles.Shapes), hardness = new(problem.Styles.Hardnesses);
    private readonly ushort[] genes = new ushort[problem.GeneCount];
    private readonly IExactSearch? exact = problem.CreateExactSearch();
    private readonly Drafts drafts = new(problem);
    private readonly Dial<bool> isFresh = new([false, true], [8, 1]), repairs = new([false, true], [2, 1]);
    private RandomSource random = null!;
    private Budget budget = null!;
    private JobBatch batch = null!;
    private long doneSoFar;

    /// <summary>
    /// A move's work may grow with the line. The first guess errs high, since too long a first round would use up the budget.
    /// </summary>
    private double workPerMove = Math.Max(100, instance.TaskCount);

    public Archive Archive { get; } = new(problem.Steps.Length, problem.GeneCount);

    public long WorkPerEvaluation => 64L * instance.TaskCount;

    public int Width => batch.Width;

    public long[] Bounds { get; } = problem.Bounds;

    public bool IsProven => exact?.Front is not null || (Archive.IndexOf(Bounds) is >= 0 and int member && TrulyMeetsBounds(member));

    public IEnumerable<ushort[]>? ExactFront => exact?.Front;

    public void Start(SearchRun run)
    {
        (random, budget) = (run.Random, run.Budget);
        foreach (ushort[] seed in problem.Seeds(random))
        {
            Offer([seed]);
            if (Archive.Count + drafts.Seeds.Count > 0 && budget.IsOverdue)
                break;
        }

        batch = new JobBatch(problem.CreateChain(new RowShape(2 * (Aspiration.Line + genes.Length), Aspiration.OutLine + genes.Length),
            Quantiles.Table()), run);
    }

    public void Offer(Arrangement line) => Offer([problem.Encode(line)]);

    public long? Play(int jobs, double work)
    {
        Ticket shared = new();
        double each = Math.Min(size.Draw(random, shared) * work, 1 << 29);
        // A round that the clock cuts short is lost, and long chains can make one as long as all before it.
        if (!budget.IsCounted)
            each = Math.Min(each, Math.Max(work, budget.WorkLeft(doneSoFar, WorkPerEvaluation) / (2 * jobs)));
        int stages = (int)Math.Max(LeastStages, each / WorkPerStage), moves = 1 + (int)(each / workPerMove / stages);
        (Ticket[] tickets, bool?[] lineages) = (new Ticket[jobs], new bool?[jobs]);
        batch.Clear();
        planner.Survey((Archive.Count > 0 ? Archive : drafts.Seeds).Points);
        for (int job = 0; job < jobs; job++)
        {
            if (budget.IsRaised)
                return null;
            Span<int> row = batch.Add(out _);
            Ticket ticket = tickets[job] = new Ticket();
            ticket.AddAll(shared);
            if (drafts.Seeds.Count > 0 && (Archive.Count == 0 || isFresh.Draw(random, ticket)))
                lineages[job] = repairs.Draw(random, ticket);
            ReadOnlySpan<ushort> parent = lineages[job] is bool isRepaired
                ? drafts.Draw(planner.Plan(drafts.Seeds.Points, row, random, ticket), isRepaired, random, ticket, budget)
                : Archive.Genes(planner.Plan(Archive.Points, row, random, ticket));
            for (int gene = 0; gene < parent.Length; gene++)
                row[Aspiration.Line + gene] = parent[gene];
            (row[Aspiration.Seed], row[Aspiration.Stages], row[Aspiration.Moves]) = ((int)random.NextBits(), stages, moves);
            row[Aspiration.Temperature] = (int)(hot.Draw(random, ticket) * Aspiration.TypicalMove);
            row[Aspiration.Cooling] = (int)(65536 * Math.Pow(cooled.Draw(random, ticket), 1.0 / stages));
            row[Aspiration.Shape] = (int)(256 * shape.Draw(random, ticket));
            row[Aspiration.Hardness] = (int)(256 * hardness.Draw(random, ticket));
        }

        if (!batch.Run() || !batch.AuditUnless(job => problem.IsWellFormed(GenesOf(job))
            && problem.Evaluate(genes) is { Faults.Count: 0 } line && PointOf(job).SequenceEqual(line.Objectives)))
        {
            return null;
        }

        long repairing = tickets.Sum(ticket => ticket.Work);
        for (int job = 0; job < jobs; job++)
        {
            tickets[job].Work += batch.Output(job)[Aspiration.OutWork] + 4L * genes.Length + 2 * Archive.Count;
            tickets[job].Settle(gain.Offer(Archive, PointOf(job), GenesOf(job)), work);
            if (lineages[job] is bool isRepaired)
                drafts.Offer(isRepaired, PointOf(job), genes);
        }

        long done = tickets.Sum(ticket => ticket.Work);
        workPerMove = 0.8 * workPerMove + 0.2 * (done - repairing) / jobs / stages / moves;
        doneSoFar += done;
        return done + Prove(done / 2);
    }

    public IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes) => problem.Decode(genes);

    private void Offer(IEnumerable<ushort[]> lines)
    {
        foreach (ushort[] line in lines)
        {
            LineEvaluation evaluation = problem.Evaluate(line);
            (evaluation.Faults.Count == 0 ? Archive : drafts.Seeds).Add(evaluation.Objectives, line);
        }
    }

    /// <summary>Rounded objectives can meet a bound that the reported ones miss.</summary>
    private bool TrulyMeetsBounds(int member) =>
        problem.Evaluate(Archive.Genes(member)).Reported?.SequenceEqual(instance.ToUnits(Bounds)) ?? true;

    private long Prove(long work)
    {
        long done = exact?.Advance(work, budget) ?? 0;
        if (exact?.Front is not null)
        {
            Offer(exact.Front);
            for (int objective = 0; objective < Bounds.Length && Archive.Count > 0; objective++)
                Bounds[objective] = Enumerable.Range(0, Archive.Count).Min(member => Archive.Points[member, objective]);
        }

        return done;
    }

    private ReadOnlySpan<long> PointOf(int job) => MemoryMarshal.Cast<int, long>(batch.Output(job))[..Bounds.Length];

    private ushort[] GenesOf(int job)
    {
        ReadOnlySpan<int> words = batch.Output(job)[Aspiration.OutLine..];
        for (int gene = 0; gene < genes.Length; gene++)
            genes[gene] = (ushort)words[gene];
        return genes;
    }
}

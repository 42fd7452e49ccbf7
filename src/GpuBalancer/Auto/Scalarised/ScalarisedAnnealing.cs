using System.Runtime.InteropServices;
using GpuBalancer.Checking;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;

namespace GpuBalancer.Auto;

/// <summary>Annealing chains, each from a member of the front and with a reference-point scalarisation of its own.</summary>
internal sealed class ScalarisedAnnealing(SearchState state, IChainKernel kernel) : IStep
{
    private const int LeastStages = 8, WorkPerStage = 1 << 17;

    private readonly SolutionFront front = state.Front;
    private readonly ScalarisationPlanner planner = new(StationModel.For(state.Instance).Steps, kernel.Structural);
    private readonly Lineages lineages = new(state);
    private readonly JobBatch batch = new(
        kernel.Create(new RowShape(2 * (Scalarisation.Solution + kernel.GeneCount), Scalarisation.OutSolution + kernel.GeneCount)), state);

    /// <summary>
    /// A move's work may grow with the line. The first guess errs high, since too long a first round would use up the budget.
    /// </summary>
    private double workPerMove = Math.Max(100, state.Instance.TaskCount);
    private long doneSoFar;

    public int Width => batch.Width;

    public bool Run(Round round)
    {
        (Job[] jobs, double each) = (round.Jobs, Math.Min(round.Effort.Annealing * round.Work, 1 << 29));

        // A round that the clock cuts short is lost, and long chains can make one as long as all before it.
        if (!state.Budget.IsCounted)
            each = Math.Min(each, Math.Max(round.Work, state.Budget.WorkLeft(doneSoFar, state.WorkPerEvaluation) / (2 * jobs.Length)));
        int stages = (int)Math.Max(LeastStages, each / WorkPerStage), moves = 1 + (int)(each / workPerMove / stages);
        bool?[] isRepaired = new bool?[jobs.Length];
        batch.Clear();
        planner.Survey((front.Count > 0 ? front : front.Infeasible).Points);
        for (int job = 0; job < jobs.Length; job++)
        {
            if (state.Budget.IsRaised)
                return false;
            isRepaired[job] = Plan(jobs[job], batch.Add(), stages, moves);
        }

        if (!batch.Run() || !batch.AuditUnless(job => Read(job) is Balance solution
            && state.Instance.Evaluate(solution) is { Faults.Count: 0 } plain && plain.Objectives.SequenceEqual(solution.Objectives)))
        {
            return false;
        }

        long annealed = 0;
        for (int job = 0; job < jobs.Length; job++)
        {
            long work = batch.Output(job)[Scalarisation.OutWork] + 4L * kernel.GeneCount + 2 * front.Count;
            (jobs[job].Work, annealed) = (jobs[job].Work + work, annealed + work);
            jobs[job].Propose(Read(job));
            if (isRepaired[job] is bool lineage)
                lineages.Offer(lineage, jobs[job].Solution!);
        }

        workPerMove = 0.8 * workPerMove + 0.2 * annealed / jobs.Length / stages / moves;
        doneSoFar += jobs.Sum(job => job.Work);
        return true;
    }

    /// <summary>Returns the job's lineage, if it starts from a solution that breaks restrictions.</summary>
    private bool? Plan(Job job, Span<int> row, int stages, int moves)
    {
        bool? isRepaired = front.Infeasible.Count > 0 && (front.Count == 0 || job.Draw(Tuning.ChainRestarts))
            ? job.Draw(Tuning.ChainRepairs)
            : null;
        SolutionFront source = isRepaired is null ? front : front.Infeasible;
        Balance parent = source[planner.Plan(source.Points, row, state.Random, job)];
        kernel.Encode(isRepaired is bool lineage ? lineages.Draw(parent, lineage, job) : parent, row[Scalarisation.Solution..]);
        (row[Scalarisation.Seed], row[Scalarisation.Stages], row[Scalarisation.Moves]) = ((int)state.Random.NextBits(), stages, moves);
        row[Scalarisation.Temperature] = (int)(job.Draw(Tuning.ChainTemperature) * Scalarisation.TypicalMove);
        row[Scalarisation.Cooling] = AnnealingSchedule.Factor(job.Draw(Tuning.ChainCooling), stages);
        (double shape, double hardness) = kernel.Style(job);
        (row[Scalarisation.Shape], row[Scalarisation.Hardness]) = ((int)(256 * shape), (int)(256 * hardness));
        return isRepaired;
    }

    private Balance? Read(int job)
    {
        long[] point = [.. MemoryMarshal.Cast<int, long>(batch.Output(job))[..front.Points.Dimensions]];
        Balance? solution = kernel.Decode(batch.Output(job)[Scalarisation.OutSolution..]);
        if (solution is not null)
            (solution.Objectives, solution.Violation) = (point, point[0] < Penalty.Infeasible ? 0 : point[0]);
        return solution;
    }
}

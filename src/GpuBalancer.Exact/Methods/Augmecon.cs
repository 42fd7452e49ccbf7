using System.Collections.Concurrent;
using GpuBalancer.Checking;

namespace GpuBalancer.Exact.Methods;

/// <summary>
/// The augmented epsilon-constraint method. The grid has a step of one scaled unit, so it misses nothing, and each limit jumps to just
/// below the solutions of the cells before it, which skips the cells that would repeat them.
/// </summary>
internal sealed class Augmecon : IMethod
{
    /// <summary>A solve may change the grid, so it is laid anew after this many.</summary>
    private const int CellsARound = 64;

    public string? Caveat => null;

    public IEnumerable<Evaluation> Chosen(Knowledge knowledge) => knowledge.Solutions;

    public bool Run(Prover prover)
    {
        Knowledge knowledge = prover.Knowledge;
        int main = prover.MainObjective;
        int[] order = [main, .. Enumerable.Range(0, knowledge.Objectives).Where(objective => objective != main)];
        if (knowledge.IsComplete)
            return true;

        // The payoff table: each objective's optimum ends its row of the grid.
        Spread(prover, order, (objective, waiting) => prover.Minimise(objective, Box.Open(order.Length), waiting));
        while (true)
        {
            List<Box> cells = [];
            Lay(order, order.Length - 1, Box.Open(order.Length),
                knowledge.Solutions.ConvertAll(solution => solution.Objectives), knowledge, cells);
            if (cells.Count == 0 || prover.IsStopped)
                return cells.Count == 0;
            Spread(prover, cells, (cell, waiting) => Solve(prover, order, cell, waiting));
        }
    }

    /// <summary>Small solves gain more from running side by side than from sharing threads.</summary>
    private static void Spread<T>(Prover prover, IReadOnlyList<T> jobs, Action<T, int> run)
    {
        try
        {
            Parallel.ForEach(
                Partitioner.Create(jobs.Index(), EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = prover.Threads },
                job => run(job.Item, Math.Max(jobs.Count - job.Index, Math.Min(jobs.Count, prover.Threads))));
        }
        catch (AggregateException errors)
        {
            throw errors.InnerExceptions[0];
        }
    }

    private static void Solve(Prover prover, int[] order, Box cell, int waiting)
    {
        if (prover.Knowledge.SolutionIn(cell) is not null)
            return;
        prover.Minimise(order[0], cell, waiting);

        // The augmentation. As a small term in one objective, it would overflow at fine scales.
        if (order.Length > 1 && prover.Knowledge.SolutionIn(cell) is Evaluation found)
            prover.Minimise(order[1], new Box(found.Objectives), waiting);
    }

    /// <summary>
    /// Walks the grid as if the known points were the front, and collects the cells where that is not yet proven: the part of each that
    /// is better than its best point. Returns the points that the walk met.
    /// </summary>
    private static List<long[]> Lay(int[] order, int level, Box box, List<long[]> inside, Knowledge knowledge, List<Box> cells)
    {
        int objective = order[level];
        if (level == 0)
        {
            long[]? best = inside.MinBy(point => point[objective]);
            Box cell = best is null ? box : box.Below(objective, best[objective]);
            if (!knowledge.IsEmpty(cell) && !cells.Exists(cell.IsWithin))
                cells.Add(cell);
            return best is null ? [] : [best];
        }

        List<long[]> met = [];
        while (cells.Count < CellsARound && Lay(order, level - 1, box, inside, knowledge, cells) is { Count: > 0 } row)
        {
            met.AddRange(row);
            box = box.Below(objective, row.Max(point => point[objective]));
            inside = inside.FindAll(box.Holds);
        }

        return met;
    }
}

namespace GpuBalancer.Cli;

/// <summary>A few solutions that show the shape of a front too long to read.</summary>
internal static class FrontSelection
{
    /// <summary>The knee and the best of each objective, then always the one farthest from those chosen. In the front's order.</summary>
    public static IEnumerable<(int Index, Solution Item)> Of(Result result, int count)
    {
        IReadOnlyList<Solution> solutions = result.Solutions;
        int[] objectives = [.. Enumerable.Range(0, result.Instance.Objectives.Count)];
        double[] ranges = Array.ConvertAll(
            objectives, objective => solutions.Max(solution => solution.Objectives[objective])
                - solutions.Min(solution => solution.Objectives[objective]));
        double[] distances = [.. solutions.Select(_ => double.MaxValue)];
        SortedSet<int> chosen = [];
        Choose(solutions.Index().First(entry => entry.Item == result.Knee).Index);
        foreach (int objective in objectives)
            Choose(solutions.Index().MinBy(entry => entry.Item.Objectives[objective]).Index);
        while (chosen.Count < Math.Min(count, solutions.Count))
            Choose(distances.Index().MaxBy(entry => entry.Item).Index);
        return chosen.Select(index => (index, solutions[index]));

        void Choose(int index)
        {
            for (int other = 0; other < solutions.Count; other++)
                distances[other] = Math.Min(distances[other], Distance(solutions[index], solutions[other]));
            distances[index] = -1;
            chosen.Add(index);
        }

        double Distance(Solution first, Solution second) =>
            objectives.Sum(objective => ranges[objective] == 0
                ? 0
                : Math.Pow((first.Objectives[objective] - second.Objectives[objective]) / ranges[objective], 2));
    }
}

namespace GpuBalancer.Cli;

/// <summary>A few lines that show the shape of a front too long to read.</summary>
internal static class FrontSelection
{
    /// <summary>The knee and the best of each objective, then always the line farthest from those chosen. In the front's order.</summary>
    public static IEnumerable<(int Index, Solution Item)> Of(Result result, int count)
    {
        IReadOnlyList<Solution> lines = result.Solutions;
        int[] objectives = [.. Enumerable.Range(0, result.Instance.Objectives.Count)];
        double[] ranges = Array.ConvertAll(
            objectives, objective => lines.Max(line => line.Objectives[objective]) - lines.Min(line => line.Objectives[objective]));
        double[] distances = [.. lines.Select(_ => double.MaxValue)];
        SortedSet<int> chosen = [];
        Choose(lines.Index().First(line => line.Item == result.Knee).Index);
        foreach (int objective in objectives)
            Choose(lines.Index().MinBy(line => line.Item.Objectives[objective]).Index);
        while (chosen.Count < Math.Min(count, lines.Count))
            Choose(distances.Index().MaxBy(line => line.Item).Index);
        return chosen.Select(index => (index, lines[index]));

        void Choose(int index)
        {
            for (int other = 0; other < lines.Count; other++)
                distances[other] = Math.Min(distances[other], Distance(lines[index], lines[other]));
            distances[index] = -1;
            chosen.Add(index);
        }

        double Distance(Solution first, Solution second) =>
            objectives.Sum(objective => ranges[objective] == 0
                ? 0
                : Math.Pow((first.Objectives[objective] - second.Objectives[objective]) / ranges[objective], 2));
    }
}

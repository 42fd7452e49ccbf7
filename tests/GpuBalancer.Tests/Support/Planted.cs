namespace GpuBalancer.Tests.Support;

/// <summary>Restrictions that a poor solution keeps, so that some solution does, and good ones mostly do not.</summary>
internal static class Planted
{
    /// <summary>The sections, with this many rows each.</summary>
    public static string In(Instance instance, int count, int seed)
    {
        Result result = Solver.Solve(instance, new SolveOptions { Algorithm = "nsga2", Evaluations = 200, Seed = seed });
        (Dictionary<string, int> at, Random random) = (Station.NumbersByTask(result.Solutions[0].Stations), new Random(seed));
        ILookup<bool, string> pairs = at.Keys
            .SelectMany(first => at.Keys.Where(second => string.CompareOrdinal(first, second) < 0), (first, second) => (first, second))
            .ToLookup(pair => at[pair.first] == at[pair.second], pair => $"{pair.first},{pair.second}");
        return $"<positive zoning>\n{Some(pairs[true])}\n<negative zoning>\n{Some(pairs[false])}\n"
            + $"<fixed stations>\n{Some(at.Select(task => $"{task.Key} {task.Value}"))}";

        string Some(IEnumerable<string> rows) => string.Join('\n', rows.OrderBy(_ => random.Next()).Take(count));
    }
}

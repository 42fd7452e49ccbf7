using GpuBalancer.Formats;
using GpuBalancer.Lines;

namespace GpuBalancer.Problems.Equipped;

/// <summary>The robot types on offer.</summary>
/// <param name="Types">How many there are.</param>
/// <param name="Costs">Per type, scaled; or null.</param>
/// <param name="Limits">Per type, how many may be used; or null.</param>
/// <param name="CostScale">The scale of all costs.</param>
internal sealed record RobotCatalog(int Types, int[]? Costs, int[]? Limits, Scale CostScale)
{
    public const int MaxTypes = 1000;

    public static RobotCatalog Read(TaggedFile file)
    {
        int types = file.Optional(Tags.RobotTypes)?.Integer(1, MaxTypes) ?? 1;
        Scale scale = file.ScaleOf(Tags.RobotCosts, Tags.WorkerCost, Tags.Budget);
        return new RobotCatalog(
            types,
            PerType(file.Optional(Tags.RobotCosts), types, "cost", (row, word) => row.Amount(word, scale, "cost")),
            PerType(file.Optional(Tags.RobotLimits), types, "limit", (row, word) => row.Integer(word, "limit", 0, int.MaxValue)),
            scale);
    }

    /// <summary>The cost of these robots, counted from 1.</summary>
    public long Price(IEnumerable<int> robots, List<string> faults)
    {
        int[] used = new int[Types];
        foreach (int robot in robots)
            used[robot - 1]++;
        long cost = 0;
        for (int type = 0; type < Types; type++)
        {
            cost += (long)used[type] * (Costs?[type] ?? 0);
            if (used[type] > Limits?[type])
                faults.Add($"robot type {type + 1} is used {used[type]} times, over its limit of {Limits[type]}");
        }

        return cost;
    }

    /// <summary>The public robotic files number their rows; the cobot files do not.</summary>
    private static int[]? PerType(Section? section, int types, string what, Func<Row, string, int> read)
    {
        if (section is null)
            return null;
        if (section.Rows.Count != types)
            throw section.Error($"has {section.Rows.Count} rows for {types} robot types. Give one for each.");
        bool numbered = section.Rows[0].Words().Count > 1;
        int[] values = new int[types];
        bool[] seen = new bool[types];
        for (int position = 0; position < types; position++)
        {
            Row row = section.Rows[position];
            List<string> words = row.Words(numbered ? 2 : 1, numbered ? $"a robot and its {what}" : $"a {what}");
            int type = numbered ? row.Index(words[0], "robot", types) : position;
            (values[type], seen[type]) = seen[type]
                ? throw row.SecondRow($"robot {type + 1}")
                : (read(row, words[^1]), true);
        }

        return values;
    }
}

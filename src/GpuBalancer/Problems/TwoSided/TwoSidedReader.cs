using GpuBalancer.Formats;
using GpuBalancer.Kernels.TwoSided;
using GpuBalancer.Lines;
using GpuBalancer.Problems.Equipped;
using GpuBalancer.Problems.MultiManned;

namespace GpuBalancer.Problems.TwoSided;

/// <summary>Reads two-sided lines.</summary>
internal static class TwoSidedReader
{
    public const int MaxStations = 1000;

    private const int MaxShare = 1_000_000;

    public static bool Recognises(TaggedFile file) => file.Has(Tags.MatedStations) || file.Has(Tags.Sides);

    public static Instance Read(TaggedFile file, PrecedenceGraph graph, InstanceOptions options)
    {
        if (options.CycleTime is not null || options.Stations is < 1 or > MaxStations)
        {
            throw new InputException($"a two-sided line has 1 to {MaxStations} mated stations, and minimises its cycle time. "
                + "Use --stations, and no --cycle-time.");
        }

        if (options.Balance is not (null or "none" or "vertical" or "horizontal" or "both"))
            throw new InputException($"the setting balance is '{options.Balance}'. Give none or vertical or horizontal or both.");
        if (file.Peek(Tags.CycleTime) is Section cycleTime)
        {
            throw cycleTime.Error("is not supported on a two-sided line: this version finds the shortest cycle time for a given number of "
                + "mated stations, which is another question.");
        }

        string oneSided = file.IsTable ? " If the line has no two sides, say --problem simple." : "";
        Section? stations = options.Stations is null
            ? file.Required(Tags.MatedStations, $"Give the number with --stations.{oneSided}")
            : file.Optional(Tags.MatedStations);
        int? models = file.Optional(Tags.Models)?.Integer(1, ProductMix.MaxModels);
        RobotCatalog robots = RobotCatalog.Read(file);
        Scale timeScale = file.ScaleOf(Tags.TaskTimes, Tags.TaskSetups);
        Scale powerScale = file.ScaleOf(Tags.Powers);
        SidedData data = new()
        {
            Stations = options.Stations ?? stations!.Integer(1, MaxStations),
            Directions = ReadDirections(file.Required(Tags.Sides), graph.Count),
            Times = ReadTimes(file.Required(Tags.TaskTimes), graph.Count, models, robots.Types, timeScale, "time"),
            Setups = file.Optional(Tags.TaskSetups) is Section setups
                ? ReadTimes(setups, graph.Count, models, robots.Types, timeScale, "setup time")
                : null,
            TimeScale = timeScale,
            Robots = robots,
            HasRobots = file.Has(Tags.RobotTypes),
            Powers = file.Optional(Tags.Powers)?.Table("robot", robots.Types, 2, powerScale, "power", "operating and standby"),
            PowerScale = powerScale,
            Shares = ReadShares(file, options.DemandShares, models ?? 1),
            Balance = options.Balance ?? "none",
        };
        return new TwoSidedInstance(file.Finish(TwoSidedInstance.ProblemName), graph, data);
    }

    private static int[] ReadDirections(Section section, int tasks)
    {
        int[] directions = new int[tasks];
        foreach (Row row in section.Rows)
        {
            List<string> words = row.Words(2, "a task and L, R or E");
            int task = row.Index(words[0], "task", tasks);
            directions[task] = directions[task] != 0
                ? throw row.SecondRow($"task {task + 1}")
                : words[1].ToUpperInvariant() switch
                {
                    "L" => SidedTables.Left,
                    "R" => SidedTables.Right,
                    "E" => SidedTables.Either,
                    _ => throw row.Error($"the side {Row.Quote(words[1])} is unknown. Write L, R, or E for either; "
                        + "a task on both sides at once is not supported."),
                };
        }

        return Array.IndexOf(directions, 0) is >= 0 and int missing
            ? throw section.Error($"has no row for task {missing + 1}. Give one for each, from 1 to {tasks}.")
            : directions;
    }

    /// <summary>With a number of models, a row's first value is its model.</summary>
    private static int[][][] ReadTimes(Section section, int tasks, int? models, int robots, Scale scale, string what)
    {
        if (models is null)
            return Array.ConvertAll(section.Table("task", tasks, robots, scale, what), row => new[] { row });
        int[][][] table = [.. Enumerable.Range(0, tasks).Select(_ => new int[models.Value][])];
        foreach (Row row in section.Rows)
        {
            List<string> words = row.Words(2 + robots, $"a task, a model and a {what} for each robot");
            (int task, int model) = (row.Index(words[0], "task", tasks), row.Index(words[1], "model", models.Value));
            table[task][model] = table[task][model] is null
                ? [.. words.Skip(2).Select(word => row.Amount(word, scale, what))]
                : throw row.SecondRow($"task {task + 1}", $" for model {model + 1}");
        }

        return Array.FindIndex(table, rows => rows.Contains(null)) is >= 0 and int missing
            ? throw section.Error($"has no row for task {missing + 1} and model {Array.IndexOf(table[missing], null) + 1}. Give one, "
                + "with 0 if the model lacks the task.")
            : table;
    }

    private static int[] ReadShares(TaggedFile file, IReadOnlyList<decimal>? given, int models)
    {
        Section? section = file.Optional(Tags.Shares);
        decimal[] shares = given?.ToArray()
            ?? Array.ConvertAll(section?.Numbers(models, "a share for each model") ?? [.. Enumerable.Repeat(1.0, models)],
                share => (decimal)Math.Min(share, 1e9));
        decimal factor = shares.Length == 0 ? 1 : new Scale(Math.Min(Scale.MaxDecimals, shares.Max(Scale.DecimalsOf))).Factor;
        if (shares.Length == models && shares.All(share => share is >= 0 and <= MaxShare)
            && shares.Sum(share => Math.Round(share * factor)) is > 0 and <= 2 * MaxShare)
        {
            if (shares.Max(Scale.DecimalsOf) > Scale.MaxDecimals)
            {
                file.Warn($"{file.Name}: the demand shares are rounded to {Scale.MaxDecimals} decimals. "
                    + "Whole weights, such as 1 and 2, are exact.");
            }

            return Array.ConvertAll(shares, share => (int)Math.Round(share * factor));
        }

        const string remedy = "Give one for each model, none negative and not all zero, such as 0.25 and 0.75.";
        throw given is null
            ? section!.Error($"cannot be used. {remedy}")
            : new InputException($"the demand shares cannot be used. {remedy}");
    }
}

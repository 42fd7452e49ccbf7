namespace GpuBalancer.Model;

/// <summary>What a builder holds, once its features are known to go together and nothing that they need is missing.</summary>
internal sealed class Description
{
    private readonly Dictionary<string, int> indices = [];

    public Description(InstanceBuilder builder)
    {
        (Builder, Type) = (builder, TypeOf(builder));

        // Costs and the like need a robot type to belong to, so a line of robots has at least one.
        Robots = builder.Robots.Count == 0 && (Type.Defining & Features.Robots) != 0 ? [new RobotType()] : builder.Robots;
        Workers = builder.Workers.Count == 0 && Type == ProblemType.WorkerAssignment ? UnnamedWorkers(builder) : builder.Workers;
        Features = Field.All.Where(field => field.FirstUse(builder) is not null && Type.Supports(field.Feature))
            .Aggregate(Type.Defining, (all, field) => all | field.Feature);
        LineSettings given = builder.Settings;
        Settings = given with
        {
            Problem = Type.Name,

            // Every worker gets a station, unless something else is asked for.
            Stations = given.Stations ?? (Has(Features.WorkerAssignment) && given.CycleTime is null ? Workers.Count : null),
            AttributeBounds = given.AttributeBounds?.ToDictionary().AsReadOnly(),
            DemandShares = given.DemandShares is null ? null : [.. given.DemandShares],
            ToolChangeTimes = given.ToolChangeTimes is null
                ? null
                : [.. given.ToolChangeTimes.Select(row => (IReadOnlyList<decimal>)[.. row])],
        };
        RequireTasks();
        RequireSettings();
        RequireRealLineSettings();
    }

    public InstanceBuilder Builder { get; }

    public ProblemType Type { get; }

    public Features Features { get; }

    public LineSettings Settings { get; }

    public Source Source => Builder.Source;

    public IList<LineTask> Tasks => Builder.Tasks;

    public IList<RobotType> Robots { get; }

    public IList<Worker> Workers { get; }

    /// <summary>
    /// The problem that is named, or else the one that the fields show. A field that it does not support is refused. A file's heading
    /// counts like its data, so a reader can ask this before it knows how to read them.
    /// </summary>
    public static ProblemType TypeOf(InstanceBuilder builder)
    {
        List<Origin> headings = builder.Source.Origins.FindAll(origin => origin.Index == Origin.Whole);
        List<Field> used = [.. headings.Select(origin => origin.Field), .. Field.All.Where(field => field.FirstUse(builder) is not null)];

        ProblemType type = builder.Settings.Problem is string name ? ProblemType.Named(name)
            : ProblemType.With(used.Aggregate(Features.None, (all, field) => all | field.Feature));
        bool AreMated(Field field) =>
            field == Field.Stations && type.Supports(Features.TwoSided) && builder.Source.OriginOf(field, Origin.Whole) is null;
        bool AreAssigned(Field field) => field == Field.Worker && type == ProblemType.WorkerAssignment;
        if (used.Find(field => !type.Supports(field.Feature) && !AreMated(field) && !AreAssigned(field)) is not Field stranger)
            return type;
        int index = stranger.FirstUse(builder) ?? Origin.Whole;
        Origin? origin = builder.Source.OriginOf(stranger, Origin.Whole) ?? builder.Source.OriginOf(stranger, index);
        throw origin?.Error($"{origin.Label ?? $"the {stranger.Noun}"} is not supported on a {type.Name} line, and solving without it "
                + "would answer another question. If the file describes another problem, name that with --problem.")
            ?? stranger.Error(builder, index, $"a {type.Name} line has no {stranger.Noun}{Instead(type, stranger)}. Remove it.");
    }

    public bool Has(Features features) => (Features & features) != 0;

    /// <summary>The times that a task has for each model: one for each robot type or assigned worker.</summary>
    public int TimeColumns => Math.Max(1, Has(Features.WorkerAssignment) ? Workers.Count : Robots.Count);

    /// <summary>Adds a field's values to their group, once their number is right.</summary>
    public int[] Add(ScaledGroup group, Field field, int index, IReadOnlyList<decimal> values, int count, string? what = null)
    {
        if (values.Count == count)
            return group.Add(values, what ?? field.Noun, fault => Error(field, index, fault));
        (int models, string column) = (Settings.Models ?? 1, Has(Features.WorkerAssignment) ? "worker" : "robot type");
        string owners = count == 1 ? "" : $": one for each {(models == 1 ? column : count == models ? "model" : $"model and {column}")}";
        throw Error(field, index, $"it has {Texts.Count(values.Count, field.Noun)}. Give {count}{owners}.");
    }

    public int[]? Add(ScaledGroup group, Field field, decimal? value) =>
        value is decimal given ? Add(group, field, Origin.Whole, [given], 1) : null;

    public InputException Error(Field field, int index, string message) => field.Error(Builder, index, message);

    public void Warn(string message)
    {
        if (!Source.Warnings.Contains($"{Source.Name}: {message}"))
            Source.Warnings.Add($"{Source.Name}: {message}");
    }

    public InputException Error(string message) => new($"{Source.Name}: {message}");

    public int InRange(int value, Field field, int index = Origin.Whole) =>
        field.FaultOf(value) is string fault ? throw Error(field, index, fault) : value;

    /// <summary>The task that another's field names.</summary>
    public int IndexOf(string? name, Field field, int task) => name is not null && indices.TryGetValue(name, out int index) ? index
        : throw Error(field, task, $"the {field.Noun} {Texts.Quote(name)} is not a task. Correct the name, or add the task.");

    public PrecedenceGraph ToGraph()
    {
        List<(int Before, int After)> arcs = [.. Builder.Arcs];
        for (int task = 0; task < Tasks.Count; task++)
        {
            foreach (string predecessor in Tasks[task].Predecessors)
                arcs.Add((IndexOf(predecessor, Field.Predecessor, task), task));
        }

        PrecedenceGraph graph = new(Tasks.Count, arcs, [.. Tasks.Select(task => task.Name)]);
        if (graph.FindCycle() is not List<int> cycle)
            return graph;
        int closing = arcs.FindLastIndex(cycle.Zip(cycle.Skip(1)).ToHashSet().Contains);
        string fault = $"closes a precedence cycle: {string.Join(" -> ", cycle.Select(task => graph.Names[task]))}. "
            + "No order can keep them all: find the arc that is mistyped or reversed, and correct it.";
        throw Source.OriginOf(Field.Predecessor, closing)?.Error($"this arc {fault}")
            ?? Error(Field.Predecessor, arcs[closing].After, $"the predecessor {Texts.Quote(graph.Names[arcs[closing].Before])} {fault}");
    }

    private static string Instead(ProblemType type, Field stranger) =>
        stranger == Field.Stations ? " (--stations), since its cycle time is given"
        : stranger == Field.MaxParallel && type == ProblemType.WorkerAssignment ? ", since each worker takes one station" : "";

    private static List<Worker> UnnamedWorkers(InstanceBuilder builder) =>
    [
        .. Enumerable.Repeat(
            new Worker(), Math.Max(1, builder.Tasks.FirstOrDefault()?.Times.Count / Math.Max(builder.Settings.Models ?? 1, 1) ?? 1)),
    ];

    private static void RequireChoice(string? value, string name, params string[] choices)
    {
        if (value is not null && !choices.Contains(value))
            throw new InputException($"the {name} is {Texts.Quote(value)}. Give {string.Join(" or ", choices)}.");
    }

    private void RequireTasks()
    {
        int most = Has(Features.Disassembly) ? Product.MaxParts : PrecedenceGraph.MaxTasks;
        if (Tasks.Count == 0 || Tasks.Count > most)
            throw Error($"there are {Tasks.Count} tasks. Give at least one, and no more than the limit of {most} on a {Type.Name} line.");
        for (int task = 0; task < Tasks.Count; task++)
        {
            if (string.IsNullOrWhiteSpace(Tasks[task].Name))
                throw Error($"task number {task + 1} has no name. Give it one.");
            if (!indices.TryAdd(Tasks[task].Name, task))
                throw Error(Field.Name, task, "two tasks have this name. Rename one.");
        }
    }

    private void RequireSettings()
    {
        Field stations = Has(Features.TwoSided) ? Field.MatedStations : Field.Stations;
        InRange(Settings.Stations ?? 1, stations);
        InRange(Settings.Models ?? 1, Field.Models);
        InRange(Settings.MaxRobots ?? 0, Field.MaxRobots);
        InRange(Settings.MaxWorkers ?? 0, Field.MaxWorkers);
        InRange(Settings.MaxWorkersPerStation ?? 1, Field.MaxCrew);
        InRange(Math.Max(Robots.Count, 1), Field.RobotTypes);
        if (Settings.Stations is not null && Settings.CycleTime is not null)
            throw Error("both a station count and a cycle time are given. Give one: the other is minimised.");
        if (Settings.Stations is null && Settings.CycleTime is null && Type.Defining != Features.None)
        {
            throw Error(Has(Features.TwoSided)
                ? "the number of mated stations is missing. Give it with --stations, or a takt with --cycle-time. "
                    + "If the line has no two sides, say --problem simple."
                : !Type.Supports(Features.GivenStations) ? "the cycle time is missing. Add it, or use --cycle-time."
                : "there is neither a number of stations nor a cycle time. Add one, or use --stations or --cycle-time.");
        }

        RequireChoice(Settings.Balance, "setting balance", "none", "vertical", "horizontal", "both");
        if (Settings is { Balance: not (null or "none"), CycleTime: not null })
            throw Error("the balance measures are objectives only on a given number of mated stations. Give --stations, or drop them.");
        if (Has(Features.MultiManned) && (Settings.MaxWorkersPerStation is null ? Field.MaxCrew
            : Settings.StationCost is null ? Field.StationCost : null) is Field missing)
        {
            throw Error($"the {missing.Noun} is missing, which a multi-manned line needs. Add it.");
        }

        if (Has(Features.MultiManned) && Workers.Count is 0 or > Workforce.MaxWorkers)
            throw Error(Field.Worker, Origin.Whole, $"there are {Workers.Count} workers. Give 1 to {Workforce.MaxWorkers}.");
    }

    private void RequireRealLineSettings()
    {
        RequireChoice(Settings.LineShape, "line shape", "straight", "u");
        RequireChoice(Settings.ModelMix, "model mix", "every", "average");
        InRange(Settings.MaxParallel ?? 1, Field.MaxParallel);
        InRange(Settings.MaxMachines ?? 0, Field.MaxMachines);
        if (Settings.ServiceLevel is decimal level and (< 0.5m or > 0.999999m))
        {
            throw Error(Field.ServiceLevel, Origin.Whole,
                $"the service level is '{Texts.Number(level)}'. Give a chance from 0.5 to 0.999999, such as 0.95.");
        }

        if (Has(Features.UShape) && Tasks.Count > Legs.MaxTasks)
            throw Error($"there are {Tasks.Count} tasks, and the limit on a U-line is {Legs.MaxTasks}. Balance it as a straight line.");
        if (Has(Features.ForwardBackwardSetups) && Tasks.Count > SetupTimes.MaxTasks)
            throw Error($"there are {Tasks.Count} tasks, and the limit with setups is {SetupTimes.MaxTasks}. Divide the line.");
        if (Has(Features.ParallelStations) && (2 * Robots.Count + 2) * Settings.MaxParallel > WorkplaceKinds.MaxKinds)
        {
            throw Error(Field.MaxParallel, Origin.Whole, $"{Robots.Count} robot types are too many for {Settings.MaxParallel} parallel "
                + $"stations. Give at most {WorkplaceKinds.MaxKinds / (2 * Robots.Count + 2)} with --max-parallel.");
        }

        if (Has(Features.WorkerAssignment) && Workers.Count > Fleet.MaxTypes)
            throw Error(Field.Worker, Origin.Whole, $"there are {Workers.Count} workers. Give 1 to {Fleet.MaxTypes}.");
        for (int worker = 0; worker < Workers.Count && Has(Features.WorkerAssignment); worker++)
        {
            if (Workers[worker] with { Name = null } != new Worker())
                throw Error(Field.Worker, worker, "an assigned worker has no factors and no cost. Put the worker's times into the tasks.");
        }
    }
}

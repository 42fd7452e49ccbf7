using GpuBalancer.Formats;
using GpuBalancer.Lines;
using GpuBalancer.Problems;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;

namespace GpuBalancer;

/// <summary>
/// A line to balance: its tasks, their precedence, and the equipment on offer. Immutable, and safe to share between threads.
/// </summary>
public abstract class Instance
{
    private protected Instance(InstanceSource source, string problem, PrecedenceGraph graph)
    {
        (Source, Name) = (source, source.Name);
        (Warnings, Reading, Restrictions, Labels, TimeUnit) =
            (source.Warnings, source.Reading, source.Restrictions, source.Labels, source.TimeUnit);
        Problem = problem;
        Graph = graph;
    }

    /// <summary>The file's path, or the name given to <see cref="Parse"/>.</summary>
    public string Name { get; }

    /// <summary>"simple", "robotic", "cobot", "multi-manned", "two-sided" or "disassembly".</summary>
    public string Problem { get; }

    /// <summary>The number of tasks.</summary>
    public int TaskCount => Graph.Count;

    /// <summary>The objectives' names, such as "cycle_time" and "cost". All are minimised.</summary>
    public IReadOnlyList<string> Objectives => [.. ObjectiveScales.Select(objective => objective.Name)];

    /// <summary>What the reader skipped or assumed.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>How a table was read: its sheet, its columns, and the rows that were skipped. Show it to the user.</summary>
    public IReadOnlyList<string> Reading { get; }

    internal InstanceSource Source { get; }

    internal PrecedenceGraph Graph { get; }

    internal Restrictions Restrictions { get; }

    /// <summary>By task, its description; or null.</summary>
    internal string?[]? Labels { get; }

    internal string? TimeUnit { get; }

    /// <summary>As the caller gave them.</summary>
    internal InstanceOptions Options { get; set; } = new();

    internal abstract IReadOnlyList<Objective> ObjectiveScales { get; }

    /// <summary>The options in force that apply to this problem, whether from the file or from the caller.</summary>
    internal abstract InstanceOptions Given { get; }

    /// <summary>A typical time for each task, for generating other instances on this graph.</summary>
    internal abstract double[] TypicalTimes { get; }

    /// <summary>Whether the scaled objectives that a search compares can differ from the reported ones.</summary>
    internal virtual bool RoundsObjectives => false;

    /// <summary>Reads a tagged file, one of Scholl's <c>.IN2</c> files, or a table of tasks as CSV, TSV or XLSX.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a valid instance.</exception>
    public static Instance Load(string path, InstanceOptions? options = null) => Read(TextFile.Bytes(path), options, path);

    /// <summary>Builds an instance from the text of a tagged or <c>.IN2</c> file. <paramref name="name"/> appears in messages.</summary>
    /// <exception cref="InputException">The text is not a valid instance.</exception>
    public static Instance Parse(string text, InstanceOptions? options = null, string name = "instance")
    {
        ArgumentNullException.ThrowIfNull(text);
        return ProblemCatalog.Read(InstanceFile.Sections(name, text), options ?? new InstanceOptions());
    }

    /// <summary>Recomputes a line, such as one planned by hand, and names each constraint that it breaks.</summary>
    public Verdict Verify(IReadOnlyList<Station> stations)
    {
        ArgumentNullException.ThrowIfNull(stations);
        LineEvaluation evaluation = Evaluate(stations);
        return new Verdict(evaluation.Faults.Count == 0 ? ToSolution(evaluation) : null, evaluation.Faults);
    }

    internal static Instance Read(ArraySegment<byte> content, InstanceOptions? options, string name) =>
        ProblemCatalog.Read(InstanceFile.Sections(name, content, options ??= new InstanceOptions()), options);

    /// <summary>With <paramref name="readStations"/>, the solution makes its stations again when they are asked for.</summary>
    internal Solution ToSolution(LineEvaluation evaluation, Func<IReadOnlyList<Station>>? readStations = null, bool isProven = false) =>
        new(evaluation.Reported ?? ToUnits(evaluation.Objectives), evaluation.Measures,
            readStations ?? Constant(evaluation.Stations))
        {
            Proven = isProven,
        };

    internal double[] ToUnits(ReadOnlySpan<long> objectives)
    {
        double[] values = new double[objectives.Length];
        for (int index = 0; index < values.Length; index++)
            values[index] = objectives[index] / ObjectiveScales[index].Unit;
        return values;
    }

    /// <summary>The plain evaluator. It shares no code with the kernels, whose results it confirms.</summary>
    internal LineEvaluation Evaluate(IReadOnlyList<Station> stations)
    {
        LineEvaluation line = EvaluateUnrestricted(stations);
        // Restrictions judge the stations as the evaluator has read them, so no spelling of a plan escapes them.
        IEnumerable<string> breaches = Restrictions.IsEmpty ? [] : Restrictions.Faults(Graph.Names, line.Stations);
        return line with { Faults = [.. AssignmentCheck.Misplaced(Problem, stations), .. line.Faults, .. breaches] };
    }

    internal abstract LineEvaluation EvaluateUnrestricted(IReadOnlyList<Station> stations);

    /// <summary>Throws <see cref="InfeasibleException"/> where a simple argument shows that no line exists.</summary>
    internal void RequireFeasible()
    {
        string? obstacle = FindObstacle();
        if (obstacle is null && !Restrictions.IsEmpty && CreateStations() is var layout
            && new Clusters(Graph, Restrictions).FindContradiction(layout.MostStations, layout.FitOneStation) is string contradiction)
        {
            obstacle = $"{contradiction} Remove a restriction.";
        }

        if (obstacle is not null)
            throw new InfeasibleException($"{Name}: no feasible line exists: {obstacle}");
    }

    /// <summary>The encoding and decoder of the problem's paper, which knows no restrictions.</summary>
    internal IDecoder CreateDecoder(Settings settings, string user = "the papers' decoder") => Restrictions.IsEmpty
        ? CreateOwnDecoder(settings)
        : throw new InputException($"{Name}: {user} does not honour zoning and fixed stations. Use solve with --algorithm auto, or exact.");

    internal abstract IStationModel CreateStations();

    /// <summary>The problem's part of <c>auto</c>, which keeps the restrictions.</summary>
    internal abstract IRounds CreateRounds();

    private protected abstract IDecoder CreateOwnDecoder(Settings settings);

    /// <summary>Why no line exists, restrictions aside, and the remedy; or null.</summary>
    private protected abstract string? FindObstacle();

    private static Func<IReadOnlyList<Station>> Constant(IReadOnlyList<Station> stations) => () => stations;
}

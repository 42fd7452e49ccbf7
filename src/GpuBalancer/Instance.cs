using GpuBalancer.Formats;
using GpuBalancer.Lines;
using GpuBalancer.Problems;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;

namespace GpuBalancer;

/// <summary>A line to balance: its tasks, their precedence, and the equipment on offer. Immutable, and safe to share between threads.</summary>
public abstract class Instance
{
    private protected Instance(InstanceSource source, string problem, PrecedenceGraph graph)
    {
        Name = source.Name;
        Warnings = source.Warnings;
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

    internal PrecedenceGraph Graph { get; }

    internal abstract IReadOnlyList<Objective> ObjectiveScales { get; }

    /// <summary>The options in force that apply to this problem, whether from the file or from the caller.</summary>
    internal abstract InstanceOptions Given { get; }

    /// <summary>A typical time for each task, for generating other instances on this graph.</summary>
    internal abstract double[] TypicalTimes { get; }

    /// <summary>Reads a tagged file, or one of Scholl's <c>.IN2</c> files.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a valid instance.</exception>
    public static Instance Load(string path, InstanceOptions? options = null) => Read(TextFile.Bytes(path), options, path);

    /// <summary>Builds an instance from the text of a tagged or <c>.IN2</c> file. <paramref name="name"/> appears in messages.</summary>
    /// <exception cref="InputException">The text is not a valid instance.</exception>
    public static Instance Parse(string text, InstanceOptions? options = null, string name = "instance")
    {
        ArgumentNullException.ThrowIfNull(text);
        TaggedFile file = In2File.Recognises(text) ? In2File.Parse(name, text) : TaggedFile.Parse(name, text);
        return ProblemCatalog.Read(file, options ?? new InstanceOptions());
    }

    /// <summary>Recomputes a line, such as one planned by hand, and names each constraint that it breaks.</summary>
    public Verdict Verify(IReadOnlyList<Station> stations)
    {
        ArgumentNullException.ThrowIfNull(stations);
        LineEvaluation evaluation = Evaluate(stations);
        return new Verdict(evaluation.Faults.Count == 0 ? ToSolution(evaluation) : null, evaluation.Faults);
    }

    internal static Instance Read(ArraySegment<byte> content, InstanceOptions? options, string name) => Parse(TextFile.Decode(name, content), options, name);

    /// <summary>With <paramref name="readStations"/>, the solution makes its stations again when they are asked for.</summary>
    internal Solution ToSolution(LineEvaluation evaluation, Func<IReadOnlyList<Station>>? readStations = null, bool isProven = false) =>
        new(evaluation.Reported ?? ToUnits(evaluation.Objectives), evaluation.Measures, readStations ?? Constant(evaluation.Stations)) { Proven = isProven };

    internal double[] ToUnits(ReadOnlySpan<long> objectives)
    {
        double[] values = new double[objectives.Length];
        for (int index = 0; index < values.Length; index++)
            values[index] = objectives[index] / ObjectiveScales[index].Unit;
        return values;
    }

    /// <summary>The plain evaluator. It shares no code with the kernels, whose results it confirms.</summary>
    internal abstract LineEvaluation Evaluate(IReadOnlyList<Station> stations);

    /// <summary>Throws <see cref="InfeasibleException"/> where a simple argument shows that no line exists.</summary>
    internal abstract void RequireFeasible();

    /// <summary>The encoding and decoder of the problem's paper.</summary>
    internal abstract IDecoder CreateDecoder(Settings settings);

    /// <summary>The problem's part of <c>auto</c>.</summary>
    internal abstract IRounds CreateRounds(Settings settings);

    private static Func<IReadOnlyList<Station>> Constant(IReadOnlyList<Station> stations) => () => stations;
}

using GpuBalancer.Formats;
using GpuBalancer.Lines;
using GpuBalancer.Problems.Cobot;
using GpuBalancer.Problems.Disassembly;
using GpuBalancer.Problems.MultiManned;
using GpuBalancer.Problems.Robotic;
using GpuBalancer.Problems.TwoSided;
using GpuBalancer.Search;

namespace GpuBalancer.Problems;

/// <summary>The problems by name, and how a file that names none is recognised.</summary>
internal static class ProblemCatalog
{
    /// <summary>A file belongs to the first problem that recognises it.</summary>
    private static readonly Entry[] Entries =
    [
        new(DisassemblyInstance.ProblemName, DisassemblyReader.Recognises, DisassemblyReader.Read,
            DisassemblyGenerator.Generate, NeedsArcs: false),
        new(TwoSidedInstance.ProblemName, TwoSidedReader.Recognises, TwoSidedReader.Read, TwoSidedGenerator.Generate),
        new(MultiMannedInstance.ProblemName, MultiMannedReader.Recognises, MultiMannedReader.Read, MultiMannedGenerator.Generate),
        new(CobotInstance.ProblemName, CobotReader.Recognises, CobotReader.Read, CobotGenerator.Generate),
        new(RoboticInstance.ProblemName, RoboticReader.Recognises, RoboticReader.Read, RoboticGenerator.Generate),
        new(RoboticInstance.SimpleName, _ => true, RoboticReader.ReadSimple, RoboticGenerator.GenerateSimple),
    ];

    public static Instance Read(TaggedFile file, InstanceOptions options)
    {
        file.RefuseUnsupported();
        Section? declared = file.Optional(Tags.Problem);
        Entry entry = options.Problem is string name ? Find(name, message => new InputException(message))
            : declared is not null ? Find(declared.Word(), message => declared.Rows[0].Error(message))
            : Array.Find(Entries, candidate => candidate.Recognises(file))!;
        Instance instance = entry.Read(file, GraphReader.Read(file, entry.NeedsArcs), InstanceFile.WithTakt(file, options));
        instance.Options = options;
        return InstanceSettings.Of(options).ExceptBy(InstanceSettings.Of(instance.Given).Select(pair => pair.Key), pair => pair.Key)
            .FirstOrDefault() is (string key, _)
            ? throw new InputException($"a {instance.Problem} line has no setting '{key}'. Remove it.")
            : instance;
    }

    /// <summary>The text of a new instance.</summary>
    public static string Generate(string problem, GeneratorOptions options)
    {
        Entry entry = Find(problem, message => new InputException(message));
        RandomSource random = new(options.Seed);
        options.Validate();
        return entry.Generate(options.Graph ?? TaskGraph.Generate(options.Tasks, random), options, random);
    }

    private static Entry Find(string name, Func<string, InputException> error) =>
        Array.Find(Entries, entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw error($"the problem {Row.Quote(name)} is not supported. Use {string.Join(", ", Entries.Select(entry => entry.Name))}.");

    private sealed record Entry(
        string Name,
        Func<TaggedFile, bool> Recognises,
        Func<TaggedFile, PrecedenceGraph, InstanceOptions, Instance> Read,
        Func<TaskGraph, GeneratorOptions, RandomSource, string> Generate,
        bool NeedsArcs = true);
}

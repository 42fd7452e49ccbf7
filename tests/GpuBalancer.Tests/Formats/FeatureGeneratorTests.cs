using GpuBalancer.Model;
using GpuBalancer.Papers;

namespace GpuBalancer.Tests.Formats;

public class FeatureGeneratorTests
{
    /// <summary>All that the problem can have.</summary>
    internal static GeneratorOptions EveryFeature(string problem)
    {
        var type = ProblemType.Named(problem);
        InstanceOptions limits = new() { MaxMachines = 1, AttributeBounds = new Dictionary<string, decimal> { ["floor area"] = 8 } };
        return !type.Supports(Features.UShape) ? new GeneratorOptions { Features = limits } : new GeneratorOptions
        {
            Setups = problem == "robotic" ? 0.25 : 0,
            ForwardSetups = 0.2,
            BackwardSetups = 0.3,
            Impossible = problem is "robotic" or "worker-assignment" ? 0.6 : null,
            Features = limits with
            {
                LineShape = "u",
                MaxParallel = type.Supports(Features.ParallelStations) ? 2 : null,
                ModelMix = "average",
                ServiceLevel = 0.95m,
            },
        };
    }

    [Theory]
    [MemberData(nameof(FeatureLines.EveryProblem), MemberType = typeof(FeatureLines))]
    public void A_line_with_every_feature_has_a_solution_and_depends_only_on_its_seed(string problem)
    {
        decimal?[] cycleTimes = problem is "multi-manned" or "disassembly" ? [null] : [null, 600];
        foreach ((decimal? cycleTime, int seed) in cycleTimes.SelectMany(own => new[] { (own, 1), (own, 2) }))
        {
            GeneratorOptions options = EveryFeature(problem) with { Tasks = 14, CycleTime = cycleTime, Robots = 2, Seed = seed };
            string text = GeneratorCatalog.Text(problem, options);
            var line = Instance.Parse(text);

            Assert.Equal(text, GeneratorCatalog.Text(problem, options));
            Assert.Empty(line.Warnings);
            Assert.True(line.Has(Features.MachineLimit) && line.Has(Features.AttributeBounds));
            Assert.NotEmpty(Solver.Solve(line, new SolveOptions { Iterations = 20, Device = "host", Threads = 1 }).Solutions);
        }
    }

    [Theory]
    [InlineData("simple")]
    [InlineData("worker-assignment")]
    public void A_large_line_keeps_its_graph_and_gets_each_feature(string problem)
    {
        Instance plain = GeneratorCatalog.Generate("simple", new GeneratorOptions { Tasks = 3000, Setups = 0 });

        Instance line = GeneratorCatalog.Generate(problem, EveryFeature(problem) with { Tasks = 3000, Stations = 40 });

        Assert.Equal(plain.Graph.Arcs, line.Graph.Arcs);
        Features[] expected = [Features.UShape, Features.AverageMix, Features.Deviations, Features.ForwardBackwardSetups];
        Assert.All(expected, feature => Assert.True(line.Has(feature)));
        Assert.Equal((3, problem == "simple" ? 0 : 40), (line.Models, line.Workers.Count));
    }

    [Theory]
    [InlineData("--problem worker-assignment --max-parallel 2", "since each worker takes one station")]
    [InlineData("--problem two-sided --line-shape u", "a two-sided line has no U-shape")]
    [InlineData("--problem multi-manned --forward-setups 0.5", "a multi-manned line has no forward setup time")]
    [InlineData("--problem simple --impossible 0.1", "--impossible is for robotic and worker-assignment lines")]
    [InlineData("--problem simple --cycle-time 30 --max-parallel 2", "or allow more copies with --max-parallel")]
    [InlineData("--problem two-sided --cycle-time 30", "too short for the longest task")]
    [InlineData("--limit area=0", "a limit's bound is out of range")]
    public void What_cannot_be_generated_is_refused_by_name(string options, string cause)
    {
        Outcome outcome = Tool.Run(["generate", .. options.Split(' ')]);

        Assert.Equal(2, outcome.Status);
        Assert.Contains(cause, outcome.Error);
    }
}

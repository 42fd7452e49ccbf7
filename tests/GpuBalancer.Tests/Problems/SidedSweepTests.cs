using GpuBalancer.Exact;
using GpuBalancer.Problems;
using GpuBalancer.Problems.TwoSided;

namespace GpuBalancer.Tests.Problems;

public class SidedSweepTests
{
    [Theory]
    [InlineData(6, 1, 3, 3)]
    [InlineData(7, 2, 3, 2)]
    [InlineData(6, 2, 4, 1)]
    [InlineData(5, 3, 2, 2)]
    [InlineData(8, 2, 1, 3)]
    public void The_sweep_alone_gives_the_front_that_CP_SAT_proves(int tasks, int stations, int robots, int models)
    {
        for (int seed = 1; seed <= 3; seed++)
        {
            TwoSidedInstance instance =
                Generate(new GeneratorOptions { Tasks = tasks, Stations = stations, Robots = robots, Models = models, Seed = seed });
            SidedSweep sweep = SidedSweep.For(instance)!;

            sweep.Advance(long.MaxValue);

            Result proven =
                ExactSolver.Solve(instance, new ExactOptions { Settings = new Dictionary<string, string> { ["hints"] = "none" } });
            var lines = sweep.Front!.Select(genes => instance.Evaluate(instance.ToStations(genes))).ToList();
            Assert.All(lines, line => Assert.Empty(line.Faults));
            Assert.Equal(
                proven.Solutions.Select(line => Samples.Point(line.Objectives)).Order(),
                lines.Select(line => Samples.Point(instance.ToUnits(line.Objectives))).Order());
        }
    }

    [Fact]
    public void Auto_proves_the_hundred_points_of_the_papers_second_problem()
    {
        Result result = Solver.Solve(Instance.Load(Repository.Data("two-sided-10.alb")), new SolveOptions { Evaluations = 2_000_000 });
        Assert.Equal((100, "proof"), (result.Solutions.Count, result.Run.StoppedBy));
    }

    [Fact]
    public void A_sweep_that_gives_up_proves_nothing()
    {
        SidedSweep sweep = SidedSweep.For(Generate(new GeneratorOptions { Tasks = 16, Stations = 7, Robots = 8 }))!;
        Assert.InRange(sweep.Advance(long.MaxValue), 0, 3_000_000_000);
        Assert.Null(sweep.Front);
    }

    private static TwoSidedInstance Generate(GeneratorOptions options) =>
        (TwoSidedInstance)Instance.Parse(ProblemCatalog.Generate("two-sided", options));
}

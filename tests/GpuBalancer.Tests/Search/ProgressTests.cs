using GpuBalancer.Cli;
using GpuBalancer.Exact;
using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Tests.Search;

public class ProgressTests
{
    [Theory]
    [InlineData(2, 1e-9)]
    [InlineData(3, 0.02)]
    [InlineData(5, 0.06)]
    public void The_share_of_an_earlier_front_is_that_of_the_exact_hypervolumes(int objectives, double tolerance)
    {
        Random random = new(objectives);
        for (int trial = 0; trial < 20; trial++)
        {
            double[][] points = [.. Enumerable.Range(0, 80).Select(_ => OnSphere())];
            double[][] later = Fronts.NonDominated(points);
            double[][] earlier =
                Fronts.NonDominated(points[..(5 + 3 * trial)].Select(point => Array.ConvertAll(point, value => value * 1.03)));
            double[] corner = [.. Enumerable.Range(0, objectives).Select(
                objective => 1.1 * later.Max(point => point[objective]) - 0.1 * later.Min(point => point[objective]))];

            HypervolumeGauge gauge = new([.. later.SelectMany(point => point)], objectives);
            double share = gauge.ShareOf([.. earlier.SelectMany(point => point)]);

            Assert.Equal(Hypervolume.Of(earlier, corner) / Hypervolume.Of(later, corner), share, tolerance);
        }

        double[] OnSphere()
        {
            double[] point = [.. Enumerable.Range(0, objectives).Select(_ => random.NextDouble())];
            double length = Math.Sqrt(point.Sum(value => value * value));
            return [.. point.Select((value, objective) => (1 + 100 * objective) * (1 - value / length))];
        }
    }

    [Theory]
    [InlineData("robotic-11.alb", "auto")]
    [InlineData("robotic-11.alb", "imabc")]
    [InlineData("two-sided-10.alb", "nsga2")]
    [InlineData("disassembly-camera.alb", "auto")]
    [InlineData("cobot-11.alb", "exact")]
    public void The_history_rises_to_the_final_front_and_survives_a_file(string name, string algorithm)
    {
        using TemporaryFolder folder = new();
        var line = Instance.Load(Repository.Data(name));
        Result result = algorithm == "exact" ? ExactSolver.Solve(line)
            : Solver.Solve(line, new SolveOptions { Algorithm = algorithm, Evaluations = 3000 });
        result.Save(folder["r.json"]);

        var steps = Result.Load(folder["r.json"], line).Run.History()
            .Where(step => step.FrontSize > 0).Select(step => step.Quality!).ToList();

        Assert.Equal(1, steps[^1].HypervolumeShare);
        Assert.Equal(line.Objectives.Select(objective => result.Solutions.Min(solution => solution[objective])), steps[^1].Best);
        Assert.All(steps.Zip(steps.Skip(1)),
            pair => Assert.InRange(pair.First.HypervolumeShare!.Value, 0, pair.Second.HypervolumeShare!.Value + 1e-3));
        Assert.All(steps.SelectMany(step => (step.Bounds ?? []).Zip(steps[^1].Best)),
            pair => Assert.InRange(pair.First, 0, pair.Second + 1e-6));
    }

    [Fact]
    public void A_running_front_is_told_by_what_it_has_gained_in_the_second_half_of_its_time()
    {
        FrontHistory history = new(objectives: 2);
        history.Add(At(1, 1), [10, 10], null);
        history.Add(At(2, 2), [0, 10, 10, 0], null);
        history.Add(At(3, 3), [0, 10, 6, 6, 10, 0], null);

        // Below (11, 11) the front at 2 s has an area of 21, and the point (5, 5) adds 25.
        SolveProgress now = history.Rated(At(4, 3), [0, 10, 5, 5, 10, 0], null);

        Assert.Equal("4.0 s: front of 3, 54.35% of its hypervolume gained since 2.0 s",
            ProgressText.Of(Instance.Load(Repository.Data("robotic-11.alb")), now));
    }

    [Fact]
    public void A_running_search_for_one_objective_is_told_by_its_value_and_its_bound()
    {
        var line = Instance.Load(Repository.Data("bicycle.csv"), new InstanceOptions { Stations = 4 });
        FrontHistory history = new(objectives: 1);

        Assert.Equal("1.0 s: no solution yet", ProgressText.Of(line, history.Rated(At(1, 0), [], [120])));
        Assert.Equal("2.0 s: cycle time 150 (bound 120, gap 20.0%)", ProgressText.Of(line, history.Rated(At(2, 1), [150], [120])));
    }

    private static SolveProgress At(int seconds, int frontSize) => new(TimeSpan.FromSeconds(seconds), 0, frontSize);
}

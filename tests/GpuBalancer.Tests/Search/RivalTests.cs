using GpuBalancer.Papers;
using GpuBalancer.Pareto;
using GpuBalancer.Search;
using GpuBalancer.Tests.Pareto;

namespace GpuBalancer.Tests.Search;

/// <summary>The parts of MOCEA and of its rivals.</summary>
public class RivalTests
{
    private static readonly Instance Crews = Samples.Load("multi-manned");

    [Fact]
    public void MOCEA_on_another_problem_lists_what_does_run_there() => Assert.Equal(
        "mocea does not run on a robotic line. Use auto, nsga2, msa, omabc, imabc, mmbo, ejaya, hpgwo, mopso, spea2, imodba, "
        + "modba, moabc, moga.",
        Assert.Throws<InputException>(() => Solver.Solve(Samples.Load("robotic"), new SolveOptions { Algorithm = "mocea" })).Message);

    [Theory]
    [InlineData("mocea", 20 + 5 * 40)]
    [InlineData("mocea1", 20 + 5 * 40)]
    [InlineData("mocea2", 20 + 5 * 20)]
    public void Only_MOCEA2_goes_without_the_batch_of_cooperation(string variant, int evaluations) =>
        Assert.Equal(evaluations, Mocea(variant, new SolveOptions { Iterations = 5 }).Run.Evaluations);

    [Fact]
    public void The_rules_give_MOCEA_a_better_start_than_MOCEA1_has()
    {
        SolveOptions start = new() { Evaluations = 20 };
        Assert.True(Mocea("mocea", start).Solutions[^1].Objectives[1] < Mocea("mocea1", start).Solutions[^1].Objectives[1]);
    }

    [Fact]
    public void Operator_chances_follow_weighted_success_and_never_reach_zero()
    {
        OperatorLearning learning = new();
        learning.Record(0, succeeded: true);
        learning.EndIteration();
        Assert.Equal(1 - OperatorLearning.LeastChance, learning.ChanceOfFirst);
        learning.Record(1, succeeded: true);
        learning.Record(1, succeeded: false);
        learning.EndIteration();
        Assert.Equal(0.5, learning.ChanceOfFirst);
    }

    [Fact]
    public void On_a_multi_manned_line_the_defaults_are_those_of_table_7()
    {
        Assert.Equal(["20", "0.8", "0.2"], Defaults("nsga2", "population", "crossover", "mutation"));
        Assert.Equal(["9", "10", "5", "20"], Defaults("mmbo", "population", "neighbours", "shared", "limit"));
        Assert.Equal(["20", "10"], Defaults("imabc", "population", "limit"));
        Assert.Equal(["20"], Defaults("ejaya", "population"));
        Assert.Equal(["20", "0.8"], Defaults("hpgwo", "population", "crossover"));
        Assert.Equal(["20", "0.4"], Defaults("mopso", "population", "inertia"));
        Assert.Equal(["20", "20"], Defaults("spea2", "population", "archive"));

        static IEnumerable<string> Defaults(string algorithm, params string[] keys) =>
            keys.Select(key => Solver.Solve(Crews, new SolveOptions { Algorithm = algorithm, Evaluations = 1 }).Run.Settings[key]);
    }

    [Theory]
    [MemberData(nameof(Samples.EveryKind), MemberType = typeof(Samples))]
    public void An_individual_survives_the_way_to_random_keys_and_back(string kind)
    {
        IEncoding encoding = Samples.Load(kind).CreateDecoder(new Settings()).Encoding;
        ushort[] genes = Evaluator.Sample(encoding, 1, seed: 2), again = new ushort[genes.Length];
        float[] keys = new float[genes.Length];
        encoding.ToKeys(genes, keys);
        encoding.FromKeys(keys, again, new RandomSource(1));
        Assert.Equal(genes, again);
    }

    [Fact]
    public void The_radix_sort_of_keys_agrees_with_a_stable_sort()
    {
        RandomSource random = new(1);
        float[] keys = [.. Enumerable.Range(0, 500).Select(_ => random.Below(301) / 300f)];
        ushort[] order = new ushort[keys.Length];
        RandomKeys.ToOrder(keys, order);
        Assert.Equal(Enumerable.Range(0, keys.Length).OrderBy(index => keys[index]), order.Select(index => (int)index));
    }

    [Fact]
    public void SPEA2_thins_where_points_are_densest_and_tops_up_with_the_least_dominated()
    {
        Points points = RandomPoints.Of([0, 10], [4, 6], [5, 5], [10, 0], [6, 4], [7, 7], [9, 9]);
        StrengthSelection selection = new(points.Count);
        Assert.Equal([0, 1, 3, 4], selection.Select(points, 4).ToArray().Order());
        Assert.Equal([0, 1, 2, 3, 4, 5], selection.Select(points, 6).ToArray().Order());
        Assert.Equal([0, 0, 0, 0, 0, 6, 7], selection.Fitness.Select(fitness => (int)fitness));
    }

    private static Result Mocea(string variant, SolveOptions options) =>
        Solver.Solve(Crews, options with { Algorithm = "mocea", Settings = Samples.Set($"variant={variant}") });
}

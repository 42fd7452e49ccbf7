using GpuBalancer.Checking;

namespace GpuBalancer.Tests.Problems;

public class TwinTests
{
    public static TheoryData<string> Kinds => [.. Samples.EveryProblem.Except(Samples.Kinds)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_decoders_kernel_agrees_with_its_plain_twin(string kind)
    {
        foreach (int tasks in new[] { 1, 2, 9, 33, 70, 150 })
        {
            Instance instance = Samples.Load(kind, tasks, seed: tasks);
            using BatchEvaluator evaluator = new(instance, new SolveOptions { Device = tasks == 33 ? "ilgpu-cpu" : "host" });
            ushort[] individuals = evaluator.Draw(40);
            double[] objectives = new double[40 * instance.Objectives.Count];
            evaluator.Evaluate(individuals, objectives);
            foreach ((ushort[] genes, double[] point) in individuals.Chunk(evaluator.GeneCount)
                .Zip(objectives.Chunk(instance.Objectives.Count)))
            {
                long[]? expected = Twins.Of(instance)(genes);
                Assert.Equal(expected is null ? null : instance.ToUnits(expected), double.IsFinite(point[0]) ? point : null);
                Assert.Equal(expected, evaluator.Decode(genes).Solution is Solution solution
                    ? instance.Evaluate(solution.Stations).Objectives
                    : null);
            }
        }
    }
}

using GpuBalancer.Devices;
using GpuBalancer.Pareto;
using GpuBalancer.Search;
using GpuBalancer.Tests.Problems;

namespace GpuBalancer.Tests.Devices;

public class HostTests
{
    public static TheoryData<string> Paths => [.. VectorPaths.Supported];

    [Theory]
    [MemberData(nameof(Paths))]
    public void Every_vector_path_agrees_with_the_plain_twin(string path)
    {
        foreach (string kind in Samples.Kinds)
        {
            foreach (int tasks in new[] { 1, 8, 33, 64 })
                FirstFitTests.AssertAgrees(Samples.Load(kind, tasks, seed: tasks), "host", $"vector={path}", count: 12);
        }
    }

    [Theory]
    [MemberData(nameof(Paths))]
    public void Every_vector_path_agrees_with_the_kernel_on_large_and_wide_graphs(string path)
    {
        // No arcs gives a slot to each task; all tasks before the last overflows a key's count, which must fall back.
        string[] head = Samples.Text("cobot", 300).Split("<precedence relations>");
        string[] texts =
        [
            Samples.Text("robotic", 300), Samples.Text("simple", 1000), $"{head[0]}<precedence relations>\n<end>",
            $"{head[0]}<precedence relations>\n{string.Concat(Enumerable.Range(1, 299).Select(task => $"{task},300\n"))}<end>",
        ];
        foreach (Instance instance in texts.Select(text => Instance.Parse(text)))
            Assert.Equal(Evaluate(instance, VectorPaths.None), Evaluate(instance, path));
    }

    [Theory]
    [MemberData(nameof(Search.AlgorithmTests.Published), MemberType = typeof(Search.AlgorithmTests))]
    public void A_warm_generation_allocates_nothing(string algorithm)
    {
        Instance instance = Instance.Load(
            Repository.Data($"{Search.AlgorithmTests.KindFor(algorithm) switch { "robotic" => "robotic-11", _ => "multi-manned-9" }}.alb"));
        SolveOptions options = new() { Evaluations = 60_000 };
        Budget budget = new(options, instance.TaskCount, default);
        ISearch search = AlgorithmCatalog.Create(algorithm, instance, new Settings());
        ProgressLog log = new(instance, search, budget, null);
        long warm = 0, last = 0;
        using Engine engine = new(threads: 1);
        search.Run(new SearchRun(engine, budget, 1, Observe));
        Assert.Equal(0, last - warm);

        void Observe(Archive archive)
        {
            log.Observe(archive);
            last = GC.GetAllocatedBytesForCurrentThread();
            warm = budget.Evaluations < 30_000 ? last : warm;
        }
    }

    [Fact]
    public void The_pool_runs_every_item_once_and_passes_an_exception_on()
    {
        using WorkerPool pool = new(threads: 4);
        int[] runs = new int[50];
        for (int batch = 0; batch < 2000; batch++)
            pool.Run(1 + batch % 50, (_, item) => runs[item]++);
        Assert.Equal(Enumerable.Range(0, 50).Select(item => 40 * (50 - item)), runs);
        Assert.Throws<ArgumentOutOfRangeException>(() => pool.Run(9, (_, item) => ArgumentOutOfRangeException.ThrowIfEqual(item, 5)));
    }

    private static double[] Evaluate(Instance instance, string path)
    {
        using BatchEvaluator evaluator = new(instance, new SolveOptions { Device = "host", Settings = Samples.Set($"vector={path}") });
        double[] objectives = new double[200 * instance.Objectives.Count];
        evaluator.Evaluate(evaluator.Draw(200), objectives);
        return objectives;
    }
}

using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using GpuBalancer.Exact;

namespace GpuBalancer.Tests.Promises;

/// <summary>
/// A user's program. <c>Consumer.dll</c> is this file compiled against release 1.0, and <c>consumer.txt</c> is what it gave there. The
/// tests compile it too, against today's library.
/// </summary>
public static class Consumer
{
    private static readonly string[] Algorithms =
        ["nsga2", "msa", "omabc", "imabc", "mmbo", "mocea", "ejaya", "hpgwo", "mopso", "spea2", "imodba", "modba", "moabc", "moga"];

    private static readonly string[] Files =
        ["simple-45", "robotic-11", "cobot-300", "multi-manned-9", "two-sided-10", "disassembly-camera"];

    public static IEnumerable<string> Run(string data, string scratch)
    {
        foreach (string file in Files)
        {
            Instance instance = Instance.Load(Path.Combine(data, $"{file}.alb"), new InstanceOptions());
            yield return $"{file}: {instance.Problem}, {instance.TaskCount} tasks, {string.Join(' ', instance.Objectives)}";
            foreach (string algorithm in Algorithms.Where(name => name != "mocea" || instance.Problem == "multi-manned"))
            {
                Result result =
                    Solver.Solve(instance, new SolveOptions { Algorithm = algorithm, Evaluations = 1500, Seed = 7, Device = "host" });
                yield return $"{file} {result.Run.Algorithm}: {result.Solutions.Count} solutions, knee {Point(result.Knee.Objectives)}, "
                    + Hash(string.Join('\n', result.Solutions.Select(Describe)));
            }

            using BatchEvaluator evaluator = new(instance);
            ushort[] individuals = evaluator.Draw(50, seed: 3);
            double[] objectives = new double[50 * instance.Objectives.Count];
            evaluator.Evaluate(individuals, objectives);
            Verdict verdict =
                evaluator.Decode(individuals.AsSpan(evaluator.FindFront(individuals)[0] * evaluator.GeneCount, evaluator.GeneCount));
            yield return $"{file} batch: {Hash(Point(objectives))}, {Hash(Describe(verdict.Solution!))}";
        }

        Instance chain = Instance.Parse("3\n4\n5\n9\n1,2\n2,3\n-1,-1", new InstanceOptions { Stations = 2 }, "chain");
        Station[] plan = [new() { Tasks = [new AssignedTask("1")] }, new() { Tasks = [new AssignedTask("2"), new AssignedTask("3")] }];
        Result better = Solver.Solve(chain, new SolveOptions { Start = [plan] }, new Progress<SolveProgress>(), CancellationToken.None);
        better.Save(Path.Combine(scratch, "chain.front"));
        yield return $"{chain.Name}: {Point(chain.Verify(plan).Solution!.Objectives)} "
            + $"becomes {File.ReadAllText(Path.Combine(scratch, "chain.front")).Trim()}, "
            + $"{better.MovedTasks(better.Knee)[0]}, {better.Run.StoppedBy}, gap {Point(better.Gaps!)}";
        yield return $"exact: {Point(ExactSolver.Solve(chain, new ExactOptions()).Knee.Objectives)}";
        yield return $"hypervolume: {Point([Indicators.Hypervolume([[2, 2, 0], [2, 0, 1], [3, 1, 0]], [4, 4, 4])])}";
    }

    private static string Describe(Solution solution) => Point(solution.Objectives) + string.Concat(solution.Stations.Select(station =>
        $"|{station.Robot} {station.Worker} {Tasks(station.Tasks)}"
            + string.Concat(station.Workers.Append(station.Left).Append(station.Right)
            .Select(place => $"/{place?.Robot} {place?.Worker} {Tasks(place?.Tasks ?? [])}"))));

    private static string Tasks(IEnumerable<AssignedTask> tasks) =>
        string.Join(',', tasks.Select(task => $"{task.Task}{task.Mode}{task.Direction} {Point([task.Time, task.Setup, .. task.Starts])}"));

    private static string Point(IEnumerable<double> values) =>
        string.Join(' ', values.Select(value => value.ToString("0.##", CultureInfo.InvariantCulture)));

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..12];
}

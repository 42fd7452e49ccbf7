using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Pareto;
using GpuBalancer.Tests.Pareto;

namespace GpuBalancer.Tests.Devices;

/// <summary>Launches to test generated code on: recorded from real runs, and written out for the kernels that no search launches.</summary>
internal static class KernelCases
{
    /// <summary>Every kernel, and every struct that a kernel can be put together from.</summary>
    public static readonly Type[] Parts =
    [
        .. from type in typeof(IKernel).Assembly.GetTypes()
           where type.IsValueType && Array.Exists(
               [
                   typeof(IKernel), typeof(IChain), typeof(ILoad), typeof(ILoadTerms), typeof(IPrecedence), typeof(IRestrictions),
                   typeof(ILoadRestrictions), typeof(ILimits), typeof(IWorkplaces),
               ],
               type.IsAssignableTo)
           select type,
    ];

    private static readonly Lazy<List<KernelCase>> Cases = new(() => [.. Recorded(), .. Screening(2), .. Screening(3)]);

    public static List<KernelCase> All => Cases.Value;

    /// <summary>The launches of each kernel that a card can be given, as it is put together.</summary>
    public static IEnumerable<IGrouping<string, KernelCase>> ForCards =>
        All.Where(one => !one.Kernel.IsAssignableTo(typeof(IHostOnlyKernel))).GroupBy(one => one.Name);

    private static List<KernelCase> Recorded()
    {
        (List<KernelCase> cases, Dictionary<string, string> increments) = ([], Samples.Set("cycle-search=increment"));
        foreach (string kind in Samples.Kinds)
        {
            Record(Samples.Load(kind), 2, new SolveOptions { Algorithm = "imabc", Iterations = 4 });
            Record(Samples.Load(kind), 160, new SolveOptions { Algorithm = "imabc", Iterations = 1 });
            Record(Samples.Load(kind), 2, new SolveOptions { Algorithm = "mmbo", Iterations = 1, Settings = increments });
            Record(Samples.Load(kind), 2, new SolveOptions { Iterations = 150 });
        }

        foreach (string kind in Samples.EveryProblem.Except(Samples.Kinds))
        {
            Record(Samples.Load(kind), 2, new SolveOptions { Algorithm = "imabc", Iterations = 20 });
            // On a front of one point the rounds grow fast.
            Record(Samples.Load(kind), 2, new SolveOptions { Iterations = 150, Evaluations = 60_000 });
        }

        foreach (string kind in new[] { "robotic", "cobot", "simple-type1", "multi-manned", "two-sided", "disassembly" })
            Record(Samples.Restricted(kind, 40, 4), 2, new SolveOptions { Iterations = 150, Evaluations = 60_000 });
        foreach (string kind in new[] { "takt", "takt-scarce" })
            Record(SidedSamples.Load(kind), 2, new SolveOptions { Iterations = 150, Evaluations = 20_000 });
        foreach (string kind in new[] { "takt", "multi-manned", "disassembly" })
        {
            Instance limited = SidedSamples.Limited(SidedSamples.Load(kind));
            limited = kind == "takt" ? SidedSamples.Restricted(limited, 2) : limited;
            Record(limited, 2, new SolveOptions { Iterations = 150, Evaluations = 20_000 });
        }

        foreach (string mix in new[] { "simple-type1 u parallel variable limits zoning", "robotic u setups models" })
            Record(RealLines.Load(mix), 2, new SolveOptions { Iterations = 150, Evaluations = 20_000 });
        return cases;

        void Record(Instance instance, int width, SolveOptions options)
        {
            List<KernelCase> launches = [];
            DeviceOffer recorder = new("recorder", "", () => new RecordingDevice(width, launches));
            Solver.Solve(instance, options,
                _ => new Engine(1, () => [recorder], named: true) { Host = new RecordingDevice.Host(launches) }, null, default);
            cases.AddRange(launches.Select(launch => launch with { Instance = instance }));
        }
    }

    private static IEnumerable<KernelCase> Screening(int objectives)
    {
        const int rows = 37;
        Points batch = RandomPoints.Draw(rows, objectives, 6, seed: 1), front = RandomPoints.Draw(3, objectives, 6, seed: 2);
        // Values on both sides of the sign bit of the low word, and one infeasible row.
        foreach (long[] values in new[] { batch.Values, front.Values })
            Array.ConvertAll(values, value => value * 0x7000_0000).CopyTo(values, 0);
        batch.Values.AsSpan(0, objectives).Fill(Penalty.Infeasible);
        int[] survivors = [.. Enumerable.Range(1, rows - 1)
            .Where(row => Enumerable.Range(0, 3).All(point => !Dominance.Covers(front[point], batch[row])))];
        int[] flags = [.. Enumerable.Range(0, rows).Select(row => survivors.Contains(row) ? 1 : 0)];
        int[] decoded = LaunchState.Transpose(Words(batch.Values), rows);

        var marking = KernelCase.Of(new MarkSurvivorsKernel(objectives, 3),
            new LaunchState(Words(front.Values), [0], [.. decoded, .. new int[rows]], [0], 1, rows), [0]);
        Assert.Equal(flags, marking.Run(new CheckedExecutor()).Scratch[^rows..]);
        yield return marking;

        int[] gathered = [.. survivors.SelectMany(row => Words(batch[row].ToArray()).Append(row))];
        int[] table = [.. decoded, .. flags, .. Enumerable.Range(1, rows).Select(count => flags[..count].Sum())];
        yield return KernelCase.Of(
            new GatherSurvivorsKernel(objectives, rows), new LaunchState(table, [0], [0], new int[gathered.Length], 1, survivors.Length),
            LaunchState.Transpose(gathered, survivors.Length));

        static int[] Words(long[] values) => MemoryMarshal.Cast<long, int>(values).ToArray();
    }
}

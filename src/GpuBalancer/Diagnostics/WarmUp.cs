using GpuBalancer.Auto;
using GpuBalancer.Devices;

namespace GpuBalancer.Diagnostics;

/// <summary>
/// Code is slow on its first call, even if it is precompiled, because the runtime loads its types then. A spare core can get that over
/// with on a tiny line, while the first one reads the command line and the instance.
/// </summary>
internal static class WarmUp
{
    private const string Line = """
        <number of tasks>
        5
        <number of stations>
        3
        <type of the robots>
        2
        <cost of the robots>
        1 5.25
        2 6.55
        <task times>
        1 202 149
        2 72 38
        3 62 46
        4 65 40
        5 88 91
        <setup time between tasks by robots>
        1 0 1 9 2 11
        1 8 0 13 8 15
        1 15 4 0 8 15
        1 5 6 4 0 8
        1 13 14 4 13 0
        2 0 7 6 1 9
        2 7 0 9 3 3
        2 9 9 0 1 1
        2 10 4 8 0 7
        2 5 9 1 2 0
        <precedence relations>
        1,2
        1,3
        3,5
        <end>
        """;

    public static void Begin()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Run) { IsBackground = true }.Start();
    }

    /// <summary>It neither levels nor writes its result: that would last into the real search, and take a core from it.</summary>
    public static void Run()
    {
        SolveOptions options = new() { Iterations = 8, Settings = Leveller.TurnedOff };
        Solver.Solve(Instance.Parse(Line), options, _ => new Engine(threads: 1), null, default);
    }
}

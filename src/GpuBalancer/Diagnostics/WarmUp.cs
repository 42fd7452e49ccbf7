using GpuBalancer.Auto;
using GpuBalancer.Devices;
using GpuBalancer.Papers;

namespace GpuBalancer.Diagnostics;

/// <summary>
/// Compiling the kernels of <c>auto</c> takes the runtime a tenth of a second. A spare core can do that on a tiny line while the first
/// one reads the command line and the instance.
/// </summary>
internal static class WarmUp
{
    public static void Begin()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Run) { IsBackground = true }.Start();
    }

    public static void Run()
    {
        Instance instance =
            Instance.Parse(GeneratorCatalog.Text("robotic", new GeneratorOptions { Tasks = 12, Stations = 4, Robots = 2 }));
        SolveOptions options = new() { Iterations = 8, Settings = Leveller.TurnedOff };
        Solver.Solve(instance, options, _ => new Engine(threads: 1), null, default);
    }
}

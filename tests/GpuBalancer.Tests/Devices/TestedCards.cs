using GpuBalancer.Devices;

namespace GpuBalancer.Tests.Devices;

internal static class TestedCards
{
    /// <summary>
    /// Loads a workload, and waits until its cards have taken their self-test on a sample. A first batch would start that test too, but
    /// whether the host or a quick card computed it would be a matter of luck.
    /// </summary>
    public static GuardedRunner LoadTested(this Engine engine, IWorkload workload, ushort[] sample, LoadOptions? options = null)
    {
        GuardedRunner runner = engine.Load(workload, options);
        runner.Dispatcher!.Begin(new SelfTest(workload, sample));
        runner.Dispatcher.AwaitTests();
        runner.Dispatcher.StartClock();
        return runner;
    }
}

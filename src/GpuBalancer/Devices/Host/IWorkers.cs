namespace GpuBalancer.Devices;

/// <summary>The host's cores. A benchmark puts virtual ones here.</summary>
internal interface IWorkers : IDisposable
{
    int Threads { get; }

    /// <summary>Calls <paramref name="action"/> with (worker, item) for every item, and waits.</summary>
    void Run(int items, Action<int, int> action);
}

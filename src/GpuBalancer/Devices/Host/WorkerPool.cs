using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace GpuBalancer.Devices;

/// <summary>
/// Threads that share out the items of a batch. A batch of the papers' size lasts a tenth of a millisecond, less than it takes to
/// wake a thread, so workers spin for a moment before they sleep. The calling thread is worker 0.
/// </summary>
internal sealed class WorkerPool : IWorkers
{
    private static readonly long SpinTicks = Stopwatch.Frequency / 2000;

    private readonly object gate = new();
    private Action<int, int>? work;
    private ExceptionDispatchInfo? failure;
    private int count;
    private int unclaimed;
    private int unfinished;
    private int sleepers;
    private bool started;
    private volatile bool disposed;

    public WorkerPool(int threads) => Threads = threads;

    public int Threads { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int items, Action<int, int> action)
    {
        (work, count, unfinished) = (action, items, items);
        Interlocked.Exchange(ref unclaimed, items);
        if (items > 1 && (!started || Volatile.Read(ref sleepers) > 0))
            Wake();
        Drain(0);
        for (int spins = 1; Volatile.Read(ref unfinished) > 0; spins++)
            Pause(spins);
        Interlocked.Exchange(ref failure, null)?.Throw();
    }

    public void Dispose()
    {
        disposed = true;
        lock (gate)
            Monitor.PulseAll(gate);
    }

    // Yielding now and then lets a worker that lost its core finish its item.
    private static void Pause(int spins)
    {
        if (spins % 256 == 0)
            Thread.Yield();
        else
            Thread.SpinWait(1);
    }

    private void Wake()
    {
        for (int worker = 1; !started && worker < Threads; worker++)
            new Thread(index => Serve((int)index!)) { IsBackground = true, Name = "GpuBalancer worker" }.Start(worker);
        started = true;
        lock (gate)
            Monitor.PulseAll(gate);
    }

    // A claimed item keeps its batch open, so the batch's fields are stable while it runs.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Drain(int worker)
    {
        while (Volatile.Read(ref unclaimed) > 0 && Interlocked.Decrement(ref unclaimed) is >= 0 and int left)
        {
            try
            {
                work!(worker, count - 1 - left);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }

            Interlocked.Decrement(ref unfinished);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Serve(int worker)
    {
        while (!disposed)
        {
            Drain(worker);
            long patience = Stopwatch.GetTimestamp() + SpinTicks;
            for (int spins = 1; Volatile.Read(ref unclaimed) <= 0 && !disposed; spins++)
            {
                Pause(spins);
                if (spins % 64 == 0 && Stopwatch.GetTimestamp() > patience)
                    Sleep();
            }
        }
    }

    private void Sleep()
    {
        lock (gate)
        {
            Interlocked.Increment(ref sleepers);
            while (Volatile.Read(ref unclaimed) <= 0 && !disposed)
                Monitor.Wait(gate);
            Interlocked.Decrement(ref sleepers);
        }
    }
}

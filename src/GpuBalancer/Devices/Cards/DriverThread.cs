using System.Diagnostics;

namespace GpuBalancer.Devices;

/// <summary>
/// A background thread that makes calls into a driver, in order. Any such call may never return, and none can be interrupted, so other
/// threads only ever wait for its task, for as long as they choose.
/// </summary>
internal sealed class DriverThread
{
    private const int PollMilliseconds = 10;

    private static int pendingInProcess;

    private readonly Queue<Action?> calls = [];
    private int pending;

    public DriverThread() => new Thread(Serve) { IsBackground = true, Name = "GpuBalancer driver" }.Start();

    public static bool IsAnyBusy => Volatile.Read(ref pendingInProcess) > 0;

    public bool IsIdle => Volatile.Read(ref pending) == 0;

    /// <summary>Makes one call on a thread of its own.</summary>
    public static Task<T> Start<T>(Func<T> call)
    {
        DriverThread thread = new();
        Task<T> task = thread.Post(call);
        thread.Finish();
        return task;
    }

    /// <summary>Returns whether the task has ended, in any way, before the limit and the signal.</summary>
    public static bool Await(Task task, TimeSpan limit, IStopSignal? stop = null)
    {
        long start = Stopwatch.GetTimestamp();
        while (!task.IsCompleted && stop?.IsRaised != true && Stopwatch.GetElapsedTime(start) < limit)
            Task.WaitAny([task], PollMilliseconds);
        return task.IsCompleted;
    }

    public Task<T> Post<T>(Func<T> call)
    {
        TaskCompletionSource<T> outcome = new();
        Count(1);
        Enqueue(() =>
        {
            // Whoever sees the task end must find the thread idle.
            try
            {
                T result = call();
                Count(-1);
                outcome.SetResult(result);
            }
            catch (Exception error)
            {
                Count(-1);
                outcome.SetException(error);
            }
        });
        return outcome.Task;
    }

    /// <summary>The thread ends after the calls posted so far.</summary>
    public void Finish() => Enqueue(null);

    private void Count(int change)
    {
        Interlocked.Add(ref pending, change);
        Interlocked.Add(ref pendingInProcess, change);
    }

    private void Enqueue(Action? call)
    {
        lock (calls)
        {
            calls.Enqueue(call);
            Monitor.Pulse(calls);
        }
    }

    private Action? Dequeue()
    {
        lock (calls)
        {
            while (calls.Count == 0)
                Monitor.Wait(calls);
            return calls.Dequeue();
        }
    }

    private void Serve()
    {
        while (Dequeue() is Action call)
            call();
    }
}

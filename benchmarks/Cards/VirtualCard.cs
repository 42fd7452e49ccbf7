using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;

namespace GpuBalancer.Benchmarks;

/// <summary>
/// A card on a virtual clock. The real cores compute its answers outside that time, and it gives them when the model says.
/// </summary>
internal sealed class VirtualCard(VirtualMachine machine, KernelFigures figures, IWorkload workload, HostDevice cores) : IBatchQueue
{
    /// <summary>Recalled, not measured: a transfer through page-locked memory, with the copy into it.</summary>
    private const double BytesPerSecond = 5e9;

    private readonly IKernelRunner runner = workload.LoadOn(cores);
    private readonly Queue<(double Due, Action Answer)> queued = [];
    private double freeAt;

    public string Name => "modelled card";

    public int Width => figures.Width;

    /// <summary>The modelled time of the rounds that it has finished.</summary>
    public double BusySeconds { get; private set; }

    public int Rounds { get; private set; }

    public Task<TimeSpan> Enqueue(int[] inputs, int[] outputs, int rows)
    {
        (RowShape shape, TaskCompletionSource<TimeSpan> answer) = (workload.Shape, new());
        double seconds = rows == 0 ? 0
            : (double)inputs[ChainRow.Stages] * inputs[ChainRow.Parts] * inputs[ChainRow.Moves] * figures.SecondsPerMove
                * Math.Ceiling((double)rows / Width)
                + (2 + inputs[ChainRow.Stages] / inputs[ChainRow.StagesPerStep]) * 2 * KernelModel.LaunchSeconds
                + rows * (2.0 * shape.Input + 4.0 * shape.Output) / BytesPerSecond;
        freeAt = Math.Max(freeAt, machine.Seconds) + seconds;
        queued.Enqueue((freeAt, Answer));
        return answer.Task;

        void Answer()
        {
            runner.Run(MemoryMarshal.Cast<int, ushort>(inputs.AsSpan())[..(rows * shape.Input)], outputs.AsSpan(0, rows * shape.Output));
            (BusySeconds, Rounds) = (BusySeconds + seconds, Rounds + 1);
            answer.SetResult(TimeSpan.FromSeconds(seconds));
        }
    }

    /// <summary>Gives the answers that are due.</summary>
    public void Tick()
    {
        while (queued.TryPeek(out (double Due, Action Answer) next) && next.Due <= machine.Seconds)
            machine.Outside(queued.Dequeue().Answer);
    }

    public void Close() => queued.Clear();
}

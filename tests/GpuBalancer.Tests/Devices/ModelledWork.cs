using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;

namespace GpuBalancer.Tests.Devices;

/// <summary>A card that only costs virtual time: so much for a launch, and so many times less than the host for the work.</summary>
internal sealed class ModelledCard(string name, double speedUp, double launchSeconds = 0) : IDevice
{
    public string Name => name;

    public int Width => 32768;

    public double SpeedUp { get; set; } = speedUp;

    public double LaunchSeconds => launchSeconds;

    public IKernelRunner Load<TKernel>(KernelProgram<TKernel> program) where TKernel : unmanaged, IKernel =>
        throw new NotSupportedException("It runs no kernels.");

    public void Dispose()
    {
    }
}

/// <summary>A workload whose row is its own work, in nanoseconds of the host, and is also its answer.</summary>
internal sealed class ModelledWork(VirtualClock clock) : IWorkload
{
    public RowShape Shape => new(2, 1);

    /// <summary>Off while cards take their self-tests, which run beside the search and cost it nothing.</summary>
    public bool IsTimed { get; set; }

    public IKernelRunner LoadOn(IDevice device) => new Runner(this, clock, device as ModelledCard);

    public Engine CreateEngine(bool named, params ModelledCard[] cards) =>
        new(1, () => [.. cards.Select(card => new DeviceOffer(card.Name, "", () => card))], named)
        {
            Clock = clock,
            Patience = Limits.Wait,
            AnswerLimit = Limits.Wait,
        };

    private sealed class Runner(ModelledWork work, VirtualClock clock, ModelledCard? card) : IKernelRunner
    {
        public bool Run(ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop = null)
        {
            MemoryMarshal.Cast<ushort, int>(inputs).CopyTo(outputs);
            double seconds = outputs.ToArray().Sum(nanoseconds => nanoseconds / 1e9);
            if (work.IsTimed)
                clock.Advance(card is null ? seconds : card.LaunchSeconds + seconds / card.SpeedUp);
            return true;
        }

        public void Dispose()
        {
        }
    }
}

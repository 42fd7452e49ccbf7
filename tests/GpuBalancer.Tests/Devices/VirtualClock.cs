namespace GpuBalancer.Tests.Devices;

/// <summary>A clock that moves only when it is told to.</summary>
internal sealed class VirtualClock : TimeProvider
{
    private long nanoseconds;

    public double Seconds => GetTimestamp() / 1e9;

    public override long TimestampFrequency => 1_000_000_000;

    public override long GetTimestamp() => Interlocked.Read(ref nanoseconds);

    public void Advance(double seconds) => Interlocked.Add(ref nanoseconds, (long)(seconds * 1e9));
}

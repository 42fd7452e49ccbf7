namespace GpuBalancer.Tests.Devices;

/// <summary>Turns a hang into a failure. No test that works comes near these limits.</summary>
internal static class Limits
{
    public static readonly TimeSpan Wait = TimeSpan.FromMinutes(2);

    public static T Within<T>(Func<T> work) => Tool.Await(Tool.Background(work), Wait);
}

namespace GpuBalancer.Tests.Support;

/// <summary>Unlike <see cref="Progress{T}"/>, it calls back at once, on the search's thread.</summary>
internal sealed class OnProgress(Action<SolveProgress> action) : IProgress<SolveProgress>
{
    public void Report(SolveProgress value) => action(value);
}

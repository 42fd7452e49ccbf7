namespace GpuBalancer.Cli;

/// <summary>The exit statuses that scripts rely on.</summary>
internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>No feasible solution, or a failed check.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;
}

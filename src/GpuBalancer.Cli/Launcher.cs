namespace GpuBalancer.Cli;

/// <summary>How a script starts this program again.</summary>
internal static class Launcher
{
    public static string[] Words => Path.GetFileNameWithoutExtension(Environment.ProcessPath) switch
    {
        "gpubalancer" or "GpuBalancer.Cli" => [Environment.ProcessPath!],
        "dotnet" => [Environment.ProcessPath!, typeof(Launcher).Assembly.Location],
        _ => ["dotnet", typeof(Launcher).Assembly.Location],
    };
}

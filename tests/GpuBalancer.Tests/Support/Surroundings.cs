using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuBalancer.Tests.Support;

/// <summary>Gives the tests, and the programs that they start, the same surroundings however they were started.</summary>
internal static partial class Surroundings
{
    /// <summary>022 in octal.</summary>
    private const uint UsualMask = 0b000_010_010;

    private static readonly string[] MisleadingPrefixes =
        ["SBATCH_", "SQUEUE_", "SCANCEL_", "SCONTROL_", "SLURM_CLUSTERS", "PYTHON", "LC_", "LANG", "DOTNET_SYSTEM_GLOBALIZATION_"];

    [ModuleInitializer]
    public static void Settle()
    {
        foreach (string variable in Environment.GetEnvironmentVariables().Keys.Cast<string>().Where(Misleads))
            Environment.SetEnvironmentVariable(variable, null);
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        // The tests' servers and their browser listen on loopback, which a proxy cannot reach.
        HttpClient.DefaultProxy = new WebProxy();
        if (OperatingSystem.IsWindows())
            return;
        Environment.SetEnvironmentVariable("LC_ALL", OperatingSystem.IsMacOS() ? "en_US.UTF-8" : "C.UTF-8");
        _ = SetMask(UsualMask);
    }

    private static bool Misleads(string variable) => variable.EndsWith("_proxy", StringComparison.OrdinalIgnoreCase)
        || MisleadingPrefixes.Any(prefix => variable.StartsWith(prefix, StringComparison.Ordinal));

    [LibraryImport("libc", EntryPoint = "umask")]
    private static partial uint SetMask(uint mask);
}

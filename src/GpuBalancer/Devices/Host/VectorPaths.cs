using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace GpuBalancer.Devices;

/// <summary>The vector instructions that a host kernel can be made to use.</summary>
internal static class VectorPaths
{
    public const string Auto = "auto", None = "none";

    private static readonly (string Name, int Lanes, bool IsSupported)[] All =
    [
        ("avx512", Lanes512.Count, Avx512BW.IsSupported),
        ("avx2", Lanes256.Count, Avx2.IsSupported),
        ("sse4", Lanes128.Count, Sse41.IsSupported),
        ("neon", Lanes128.Count, AdvSimd.Arm64.IsSupported),
        (None, 0, true),
    ];

    /// <summary>This machine's paths, the widest first.</summary>
    public static IEnumerable<string> Supported => All.Where(path => path.IsSupported).Select(path => path.Name);

    public static string[] Names => [Auto, .. Array.ConvertAll(All, path => path.Name)];

    /// <summary>The 16-bit lanes of the path of this name; 0 for none.</summary>
    public static (int Lanes, bool Forced) Of(string name)
    {
        foreach ((string path, int lanes, bool isSupported) in All)
        {
            if (isSupported && (name == path || name == Auto))
                return (lanes, name != Auto);
        }

        throw new InputException($"this processor has no {name}. Set vector to {string.Join(" or ", Supported)}.");
    }
}

using GpuBalancer.Kernels;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>What annealing needs of exponentials and logarithms, which kernels do not have.</summary>
internal static class AnnealingSchedule
{
    /// <summary>A worsening is accepted up to -temperature x ln u. This is -ln u at even quantiles, times 256.</summary>
    public static int[] Quantiles()
    {
        int[] quantiles = new int[ChainRow.Quantiles];
        for (int index = 0; index < quantiles.Length; index++)
            quantiles[index] = (int)(-256 * PortableMath.Log((index + 0.5) / quantiles.Length));
        return quantiles;
    }

    /// <summary>The factor for one stage that gives this ratio over them all, times 65536.</summary>
    public static int Factor(double ratio, int stages) => (int)(65536 * PortableMath.Pow(ratio, 1.0 / stages));
}

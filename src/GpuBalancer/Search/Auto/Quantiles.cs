using GpuBalancer.Kernels.Annealing;

namespace GpuBalancer.Search.Auto;

/// <summary>Annealing accepts a worsening up to -temperature x ln u. Kernels have no logarithm, so they draw it from a table.</summary>
internal static class Quantiles
{
    public static int[] Table()
    {
        int[] quantiles = new int[Aspiration.Quantiles];
        for (int index = 0; index < quantiles.Length; index++)
            quantiles[index] = (int)(-256 * Math.Log((index + 0.5) / quantiles.Length));
        return quantiles;
    }
}

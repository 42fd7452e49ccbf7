using System.Globalization;

namespace GpuBalancer.Lines;

/// <summary>Decimal numbers as integers, so that 3.5 + 4.5 fits a cycle time of 8 on every device.</summary>
internal readonly record struct Scale(int Decimals)
{
    public const int MaxDecimals = 6, MaxProductDecimals = 9;

    /// <summary>The largest scaled value or sum. It leaves the kernels' 32 bits room to double a limit and add to it.</summary>
    public const int MaxValue = 500_000_000;

    public int Factor => Decimals < Powers.Length ? Powers[Decimals] : int.MaxValue;

    private static ReadOnlySpan<int> Powers => [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];

    /// <summary>The decimals that a number needs: trailing zeros do not count.</summary>
    public static int DecimalsOf(decimal value)
    {
        int decimals = 0;
        while (decimal.Round(value, decimals) != value)
            decimals++;
        return decimals;
    }

    /// <summary>A given cycle time, rounded down. Loads are whole in this scale, so the same loads fit.</summary>
    public int CycleTime(decimal value) => value > 0 && Decimals <= MaxProductDecimals && value <= MaxValue / (decimal)Factor
        ? (int)(value * Factor)
        : throw new InputException("the cycle time is out of range. Give a positive number of at most 8 digits, decimals included.");

    public double ToUnits(long scaled) => scaled / (double)Factor;

    public string Format(long scaled) => (scaled / (decimal)Factor).ToString("0.#########", CultureInfo.InvariantCulture);
}

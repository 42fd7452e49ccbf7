using GpuBalancer.Lines;

namespace GpuBalancer.Formats;

/// <summary>
/// A cycle time that is given. Decimals that no load has cannot change which loads fit, so they get no room in the kernels' 32 bits.
/// </summary>
internal static class GivenCycleTime
{
    public static decimal Read(Section section, Scale loads) => section.Numbers(1, "the cycle time")[0] switch
    {
        0 => throw section.Error("is zero. Give a positive value."),
        double value when value * loads.Factor > Scale.MaxValue => throw section.Error(
            $"would overflow: with {loads.Decimals} decimals in use, the limit is {loads.Format(Scale.MaxValue)}. Use a larger unit."),
        double value => (decimal)value,
    };

    /// <summary>The scale of the loads, unless the cycle time would be 0 in it.</summary>
    public static Scale ScaleFor(decimal cycleTime, Scale loads) =>
        cycleTime is > 0 and < 1 && cycleTime * loads.Factor < 1 ? new Scale(Scale.DecimalsOf(cycleTime)) : loads;
}

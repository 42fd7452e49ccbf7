namespace GpuBalancer.Model;

/// <summary>Makes the scale of loads fine enough for means over models, for loads that copies share, and for safety margins.</summary>
internal static class LoadResolution
{
    /// <summary>
    /// A load with a margin is rounded up. Where it is an objective, that must not add as much as a hundredth of the unit. The scale is
    /// made finer still, as far as that fits: to a thousandth of the unit, and to this many steps for a typical task.
    /// </summary>
    private const int LeastFactor = 100, UsualFactor = 1000, StepsPerTask = 100_000;

    /// <param name="line">The description.</param>
    /// <param name="scale">Of its times.</param>
    /// <param name="shares">By model.</param>
    /// <param name="horizon">The greatest load, in that scale.</param>
    public static Scale Refine(Description line, Scale scale, int[] shares, double horizon)
    {
        double room = Math.Min(Scale.MaxValue / horizon, 1e9 / scale.Factor);
        long parts = line.Has(Features.AverageMix)
            ? shares.Sum() / shares.Aggregate(0L, (common, share) => Scale.CommonDivisor(common, share))
            : 1;
        if (parts > Math.Max(room, 1))
            throw Overflow(line, "the mean over the models", "Give the demand shares as small whole weights, such as 1 and 2");
        long allCopies = WithCopies(line, scale, parts, onlyWhereNeeded: false);
        parts = allCopies <= room || line.Settings.CycleTime is null ? allCopies : WithCopies(line, scale, parts, onlyWhereNeeded: true);
        if (parts > Math.Max(room, 1))
            throw Overflow(line, "a load that parallel stations share", "Lower --max-parallel");
        if (!line.Has(Features.ServiceLevel))
            return scale with { Parts = (int)parts };
        while (10 * parts <= room && (parts * scale.Factor < UsualFactor || parts * horizon < (double)StepsPerTask * line.Tasks.Count))
            parts *= 10;
        return parts * scale.Factor >= LeastFactor || line.Settings.CycleTime is not null
            ? scale with { Parts = (int)parts }
            : throw Overflow(line, "a load with its safety margin", "Give a cycle time");
    }

    /// <summary>
    /// At a given cycle time it is enough that the same loads fit: rounding it down must take nothing from any number of copies.
    /// </summary>
    private static long WithCopies(Description line, Scale scale, long parts, bool onlyWhereNeeded)
    {
        long multiple = 1;
        decimal cycleTime = Math.Min(line.Settings.CycleTime ?? 0, Scale.MaxValue) * scale.Factor * parts;
        for (int copies = 2; copies <= Math.Min(line.Settings.MaxParallel ?? 1, line.Settings.Stations ?? int.MaxValue); copies++)
        {
            bool losesNothing = decimal.Floor(copies * cycleTime) * multiple <= copies * decimal.Floor(cycleTime * multiple);
            if (multiple <= Scale.MaxValue && !(onlyWhereNeeded && losesNothing))
                multiple *= copies / Scale.CommonDivisor(multiple, copies);
        }

        return parts * multiple;
    }

    private static InputException Overflow(Description line, string what, string remedy) =>
        line.Error($"{what} would overflow with these times. {remedy}, or use a larger unit or fewer decimals.");
}

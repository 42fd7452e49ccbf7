namespace GpuBalancer.Auto;

/// <summary>
/// Dual feasible functions at one cycle time: weights for the tasks of which no station can hold more than <see cref="Capacity"/>. Each
/// bounds the stations of any set of tasks. Of many functions it keeps those that are tightest on the whole line.
/// </summary>
internal sealed class PackingWeights
{
    public const int Functions = 32, Capacity = 1 << 16;

    private const int MostParts = 24, MostThresholds = 40;

    public PackingWeights(int[] times, int cycleTime)
    {
        RankQueue tightest = new();
        List<int[]> functions = [];
        foreach (int threshold in Thresholds(times, cycleTime))
        {
            for (int parts = 0; parts <= (threshold == 0 ? MostParts : 4); parts++)
            {
                (int[] weights, long sum) = (new int[times.Length], 0);
                for (int task = 0; task < times.Length; task++)
                    sum += weights[task] = Weight(times[task], cycleTime, threshold, parts);

                // The plain ones get a place in any case, since the tasks that are left later may be of another mix.
                tightest.Push(threshold == 0 && parts is > 0 and <= 6 ? float.MaxValue : sum, functions.Count);
                functions.Add(weights);
            }
        }

        ByTask = new int[times.Length * Functions];
        for (int function = 0; function < Functions && tightest.Count > 0; function++)
        {
            int[] weights = functions[tightest.Pop().Item];
            for (int task = 0; task < times.Length; task++)
                ByTask[task * Functions + function] = weights[task];
        }
    }

    /// <summary>[task x functions + function].</summary>
    public int[] ByTask { get; }

    /// <summary>0, and times up to half of the cycle time, spread evenly.</summary>
    private static List<int> Thresholds(int[] times, int cycleTime)
    {
        int[] sorted = [.. times];
        Array.Sort(sorted);
        List<int> all = [0];
        foreach (int time in sorted)
        {
            if (time > all[^1] && 2L * time <= cycleTime)
                all.Add(time);
        }

        List<int> spread = [];
        for (int index = 0; index < all.Count; index += 1 + all.Count / MostThresholds)
            spread.Add(all[index]);
        return spread;
    }

    /// <summary>
    /// Martello and Toth's function drops times below a threshold, and fills up those that leave less room. Fekete and Schepers' then
    /// rounds down to parts of a station, unless there are 0 of those.
    /// </summary>
    private static int Weight(long time, long cycleTime, int threshold, int parts)
    {
        time = time < threshold ? 0 : time > cycleTime - threshold ? cycleTime : time;
        (long whole, long rest) = Math.DivRem(time * (parts + 1), cycleTime);
        return (int)(parts == 0 || rest == 0 ? time * Capacity / cycleTime : whole * Capacity / parts);
    }
}

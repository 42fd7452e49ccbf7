using System.Runtime.CompilerServices;

namespace GpuBalancer.Problems.MultiManned.Auto;

/// <summary>Whether a station keeps the cycle time, fast enough to try many workers.</summary>
internal sealed class StationCheck(MultiMannedInstance instance)
{
    private readonly long[] finishes = new long[instance.TaskCount], free = new long[instance.Workforce.Count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Fits(ReadOnlySpan<ushort> tasks, ReadOnlySpan<ushort> workers)
    {
        int[][] times = instance.Mix.Times;
        int[][] predecessors = instance.Graph.Predecessors;
        int[] factors = instance.Workforce.TimeFactors;
        long latest = 0;
        for (int model = 0; model < times[0].Length && latest <= instance.Mix.CycleTime; model++)
        {
            for (int position = 0; position < tasks.Length; position++)
            {
                (int task, int worker) = (tasks[position], workers[position]);
                long start = free[worker];
                foreach (int predecessor in predecessors[task])
                    start = Math.Max(start, finishes[predecessor]);
                latest = Math.Max(latest, finishes[task] = free[worker] = start + (long)times[task][model] * factors[worker]);
            }

            // Zero stands for "in an earlier station".
            for (int position = 0; position < tasks.Length; position++)
                finishes[tasks[position]] = free[workers[position]] = 0;
        }

        return latest <= instance.Mix.CycleTime;
    }
}

using System.Runtime.CompilerServices;
using GpuBalancer.Kernels.Equipped;

namespace GpuBalancer.Problems.Equipped.Auto;

/// <summary>A line as <c>auto</c> holds it: all tasks in working order, where each station ends, and its option. Immutable.</summary>
internal sealed class Draft
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Draft(EquippedLine line, ushort[] order, ushort[] ends, ushort[] equipment)
    {
        (Order, Ends, Equipment, Loads) = (order, ends, equipment, new long[ends.Length]);
        for (int station = 0; station < ends.Length; station++)
        {
            StationOption option = line.Options[equipment[station]];
            ReadOnlySpan<ushort> tasks = Tasks(station);
            for (int position = 0; position < tasks.Length; position++)
            {
                Loads[station] += (long)option.Times[tasks[position]]
                    + (option.Setups?[tasks[position] * order.Length + tasks[position + 1 == tasks.Length ? 0 : position + 1]] ?? 0);
            }

            (CycleTime, Cost) = (Math.Max(CycleTime, Loads[station]), Cost + option.Cost);
        }
    }

    public ushort[] Order { get; }

    public ushort[] Ends { get; }

    public ushort[] Equipment { get; }

    public long[] Loads { get; }

    public int Stations => Ends.Length;

    public long CycleTime { get; }

    public long Cost { get; }

    /// <summary>Whether every station can do its tasks.</summary>
    public bool IsWorkable => CycleTime < LineTables.Impossible;

    /// <summary>The genes are the order, the station count, and then the ends and the options.</summary>
    public static int GeneCount(int tasks, int mostStations) => tasks + 1 + 2 * mostStations;

    public static Draft FromGenes(EquippedLine line, ReadOnlySpan<ushort> genes)
    {
        int tasks = line.Layout.Tasks, stations = genes[tasks];
        return new Draft(line, genes[..tasks].ToArray(), genes.Slice(tasks + 1, stations).ToArray(),
            genes.Slice(tasks + 1 + stations, stations).ToArray());
    }

    public ushort[] ToGenes() => [.. Order, (ushort)Stations, .. Ends, .. Equipment];

    public int Start(int station) => station == 0 ? 0 : Ends[station - 1];

    public ReadOnlySpan<ushort> Tasks(int station) => Order.AsSpan()[Start(station)..Ends[station]];

    public Draft WithoutEmptyStations(EquippedLine line)
    {
        int[] kept = [.. Enumerable.Range(0, Stations).Where(station => Ends[station] > Start(station))];
        return kept.Length == Stations
            ? this
            : new Draft(line, Order, Array.ConvertAll(kept, station => Ends[station]),
                Array.ConvertAll(kept, station => Equipment[station]));
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace GpuBalancer.Model;

/// <summary>For each task, the set of all tasks that must come before it, or after it.</summary>
internal sealed class TaskClosure
{
    private readonly ulong[] bits;
    private readonly int[] order;
    private readonly int[][] neighbours;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TaskClosure(int[] order, int[][] neighbours)
    {
        (this.order, this.neighbours, Words) = (order, neighbours, (order.Length + 63) >> 6);
        bits = new ulong[order.Length * Words];
        foreach (int task in order)
        {
            foreach (int neighbour in neighbours[task])
            {
                for (int word = 0; word < Words; word++)
                    bits[task * Words + word] |= bits[neighbour * Words + word];
                bits[task * Words + (neighbour >> 6)] |= 1UL << neighbour;
            }
        }
    }

    public int Words { get; }

    public ReadOnlySpan<ulong> this[int task] => bits.AsSpan(task * Words, Words);

    public static TaskClosure Before(PrecedenceGraph graph) => new(graph.TopologicalOrder, graph.Predecessors);

    public static TaskClosure After(PrecedenceGraph graph) => new([.. Enumerable.Reverse(graph.TopologicalOrder)], graph.Successors);

    public bool Contains(int task, int other) => (bits[task * Words + (other >> 6)] >> other & 1) != 0;

    /// <summary>
    /// By task, the sum of the values of its set. Each builds on the sum of a neighbour, since adding up every set takes seconds on a long
    /// line.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] Sums<TValue>(TValue[] values) where TValue : IBinaryInteger<TValue>
    {
        long[] sums = new long[order.Length];
        foreach (int task in order)
        {
            int largest = -1;
            foreach (int neighbour in neighbours[task])
                largest = largest < 0 || sums[neighbour] > sums[largest] ? neighbour : largest;
            if (largest < 0)
                continue;

            long sum = sums[largest];
            for (int word = 0; word < Words; word++)
            {
                for (ulong left = bits[task * Words + word] & ~bits[largest * Words + word]; left != 0; left &= left - 1)
                    sum += long.CreateTruncating(values[(word << 6) + BitOperations.TrailingZeroCount(left)]);
            }

            sums[task] = sum;
        }

        return sums;
    }
}

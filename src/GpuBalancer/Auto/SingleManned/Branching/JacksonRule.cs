using System.Numerics;
using System.Runtime.CompilerServices;

namespace GpuBalancer.Auto;

/// <summary>
/// Jackson's dominance rule, for one kind of station. A task dominates another if it is no shorter and has all its followers. A load that
/// has the other is then needless if the task is ready and fits in its place. Of two that are alike, the first dominates.
/// </summary>
internal sealed class JacksonRule
{
    private readonly int[] times;
    private readonly int words;

    /// <summary>By task, the set of those that dominate it.</summary>
    private readonly ulong[] dominators;

    public JacksonRule(Direction direction, int[] times)
    {
        (this.times, words) = (times, (times.Length + 63) >> 6);
        dominators = new ulong[times.Length * words];
        for (int task = 0; task < times.Length; task++)
        {
            for (int other = 0; other < times.Length; other++)
            {
                if (times[other] >= times[task] && direction.Covers(other, task)
                    && (times[other] > times[task] || other < task || !direction.Covers(task, other)))
                {
                    dominators[task * words + (other >> 6)] |= 1UL << other;
                }
            }
        }
    }

    /// <summary>Lowers the idle time that a load may have once it takes a task, given the ready ones that it has left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OnTaking(int task, ulong[] leftOut, int mostIdle)
    {
        for (int word = 0; word < words; word++)
        {
            for (ulong bits = dominators[task * words + word] & leftOut[word]; bits != 0; bits &= bits - 1)
                mostIdle = Math.Min(mostIdle, times[(word << 6) + BitOperations.TrailingZeroCount(bits)] - times[task] - 1);
        }

        return mostIdle;
    }

    /// <summary>Likewise, once it leaves out a ready task.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OnLeaving(int task, ReadOnlySpan<int> taken, int mostIdle)
    {
        foreach (int other in taken)
        {
            if ((dominators[other * words + (task >> 6)] >> task & 1) != 0)
                mostIdle = Math.Min(mostIdle, times[task] - times[other] - 1);
        }

        return mostIdle;
    }
}

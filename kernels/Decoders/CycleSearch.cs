using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// The search for an individual's cycle time, as a state that is told the outcome of one trial after another.
/// First-fit is not monotone in the limit, so the exact sequence of trials is part of the decoder's definition.
/// </summary>
internal struct CycleSearch
{
    public const int None = int.MaxValue;

    /// <summary>The limit to try next, or <see cref="None"/> when the search is over.</summary>
    public int Limit;

    public int Low;

    /// <summary>The lowest cycle time reached, or <see cref="None"/>.</summary>
    public int Best;

    /// <summary>The limit that gave <see cref="Best"/>. With setups, a pass at Best itself can give another solution.</summary>
    public int BestLimit;

    /// <summary>Limits from <see cref="Low"/> up to here are known to fail.</summary>
    public int FailsBelow;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CycleSearch Start(int leastWork, int stations, bool increment)
    {
        int bound = (leastWork + stations - 1) / Math.Max(stations, 1);
        return new CycleSearch { Limit = increment ? bound : 2 * bound, Low = bound, Best = None, BestLimit = None };
    }

    /// <summary>Takes the outcome of <see cref="FirstFit.Pass"/> at <see cref="Limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(int outcome, int horizon, bool increment)
    {
        if (outcome <= Limit)
        {
            Best = outcome;
            BestLimit = Limit;
        }
        else
        {
            Low = increment ? outcome : Limit + 1;
            FailsBelow = outcome;
        }

        if (Best == None)
        {
            int next = increment ? outcome : Math.Max(1, 2 * Limit);
            Limit = outcome > horizon ? None : next;
        }
        else
        {
            while (Low < Best && Middle < FailsBelow)
                Low = Middle + 1;
            Limit = Low < Best ? Middle : None;
        }
    }

    private readonly int Middle => Low + ((Best - Low) >> 1);
}

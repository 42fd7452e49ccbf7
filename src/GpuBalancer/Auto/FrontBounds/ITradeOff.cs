namespace GpuBalancer.Auto;

/// <summary>What a good value of the first objective costs in the others, at least. All values are scaled.</summary>
internal interface ITradeOff
{
    /// <summary>Stands for a bound that no solution meets.</summary>
    const long Unreachable = long.MaxValue;

    /// <summary>Raises the bounds that hold for every solution.</summary>
    void RaiseIdeal(long[] bounds);

    /// <summary>Raises the bounds on the other objectives to what holds for solutions whose first objective is at most this.</summary>
    void Raise(long first, long[] bounds);
}

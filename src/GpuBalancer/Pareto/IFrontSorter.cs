namespace GpuBalancer.Pareto;

/// <summary>Non-dominated sorting. An instance keeps its work arrays, so it allocates only when the input grows.</summary>
internal interface IFrontSorter
{
    /// <summary>Writes each point's front, counted from 0. Equal points share a front.</summary>
    void Rank(Points points, Span<int> ranks);
}

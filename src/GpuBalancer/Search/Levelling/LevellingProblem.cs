using GpuBalancer.Lines;
using GpuBalancer.Problems.Equipped;

namespace GpuBalancer.Search.Levelling;

/// <summary>What the levelling chains of one instance share, worked out once.</summary>
internal sealed class LevellingProblem
{
    private readonly Instance instance;

    /// <summary>It only converts stations, which any thread may do.</summary>
    private readonly IStationModel model;

    public LevellingProblem(Instance instance)
    {
        model = instance.CreateStations();
        (this.instance, Graph, Clusters) = (instance, instance.Graph, new Clusters(instance.Graph, instance.Restrictions));
        (RecordLength, Loads, Models, TypicalTime) = (model.RecordLength, model.Loads, model.Models, model.TypicalTime);
        IsPeakAnObjective = model.CycleObjective >= 0 && Models == 1;
        HasFixedTotalLoad = instance is EquippedInstance { Line.IsSimple: true };
        Weights = Array.ConvertAll(model.Steps, step => 1 / step);
        // The chains' target already holds the peak.
        if (IsPeakAnObjective)
            Weights[model.CycleObjective] = 0;
    }

    public PrecedenceGraph Graph { get; }

    public Clusters Clusters { get; }

    public int RecordLength { get; }

    public int Loads { get; }

    public int Models { get; }

    public double TypicalTime { get; }

    /// <summary>If it is, the search has already lowered it as far as it could.</summary>
    public bool IsPeakAnObjective { get; }

    /// <summary>Whether the loads have the same sum in every solution.</summary>
    public bool HasFixedTotalLoad { get; }

    /// <summary>Per objective, the price of a scaled unit.</summary>
    public double[] Weights { get; }

    /// <summary>One model serves one thread.</summary>
    public IStationModel CreateModel() => instance.CreateStations();

    public Arrangement ToArrangement(Candidate candidate) => Arrangement.Of(candidate.Stations(), Graph, model);

    /// <summary>Empty stations come last: only a fixed task gives one a reason to stand within the line.</summary>
    public Candidate ToCandidate(long[] point, ushort[] genes) => new(point, () =>
    {
        Station[] stations = Arrangement.FromGenes(genes, Graph.Count, model).ToStations(model);
        return instance.Restrictions.Fixed.Count > 0
            ? stations
            : [.. Array.FindAll(stations, station => !station.IsEmpty), .. Array.FindAll(stations, station => station.IsEmpty)];
    });
}

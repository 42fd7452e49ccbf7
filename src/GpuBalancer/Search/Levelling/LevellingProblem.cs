using GpuBalancer.Lines;

namespace GpuBalancer.Search.Levelling;

/// <summary>What the levelling chains of one instance share, worked out once.</summary>
internal sealed class LevellingProblem
{
    private readonly Instance instance;

    public LevellingProblem(Instance instance)
    {
        IStationModel model = instance.CreateStations();
        (this.instance, Graph, Clusters) = (instance, instance.Graph, new Clusters(instance.Graph, instance.Restrictions));
        (RecordLength, Loads, Models, TypicalTime) = (model.RecordLength, model.Loads, model.Models, model.TypicalTime);
        IsPeakAnObjective = model.CycleObjective >= 0 && Models == 1;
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

    /// <summary>Per objective, the price of a scaled unit.</summary>
    public double[] Weights { get; }

    /// <summary>One model serves one thread.</summary>
    public IStationModel CreateModel() => instance.CreateStations();
}

using Google.OrTools.Sat;
using GpuBalancer.Devices;

namespace GpuBalancer.Exact.Models;

/// <summary>
/// The solutions of an instance that lie in a box. It is built anew for each box, whose limits narrow the tasks' station windows.
/// </summary>
internal abstract class LineModel(Box box, IStopSignal stop)
{
    public SatModel Sat { get; } = new(stop);

    public Box Box => box;

    /// <summary>Each is at least the plain evaluator's value, and can equal it.</summary>
    public List<IntVar> Objectives { get; } = [];

    public abstract Assignment Assignment { get; }

    public abstract IReadOnlyList<Station> Read(CpSolver solver);

    protected void AddObjective(LinearExpr value, long most) => Objectives.Add(Sat.Amount(value, Math.Min(most, box[Objectives.Count])));
}

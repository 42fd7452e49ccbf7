using GpuBalancer.Formats;
using GpuBalancer.Lines;

namespace GpuBalancer.Problems.Disassembly;

/// <summary>Reads robotic disassembly lines.</summary>
internal static class DisassemblyReader
{
    /// <summary>Every pair of parts has a time in the tables, and a gene has 12 bits for its part.</summary>
    public const int MaxParts = 4000;

    public static bool Recognises(TaggedFile file) => Tags.Disassembly.Any(file.Has);

    public static Instance Read(TaggedFile file, PrecedenceGraph graph, InstanceOptions options)
    {
        if (options.Stations is not null)
            throw new InputException("a disassembly line has a given cycle time, and minimises its stations. Remove --stations.");
        if (graph.Count > MaxParts)
            throw file.Required(Tags.TaskCount).Error($"is over the limit of {MaxParts} parts that a disassembly line may have.");
        Section? section = options.CycleTime is null ? file.Required(Tags.CycleTime) : file.Optional(Tags.CycleTime);
        double cycleTime = (double?)options.CycleTime ?? section!.Numbers(1, "the cycle time")[0];
        if (cycleTime is < 1e-3 or > 1e6)
        {
            throw new InputException(
                $"{file.Name}: the cycle time of a disassembly line must lie between 0.001 and 1000000. Use another unit.");
        }

        Scale timeScale = file.ScaleOf(Tags.TaskTimes), demandScale = file.ScaleOf(Tags.Demand);
        double[] times = Array.ConvertAll(file.Required(Tags.TaskTimes).Table("part", graph.Count, 1, timeScale, "time"),
            row => timeScale.ToUnits(row[0]));
        int[] demands = file.Optional(Tags.Demand) is Section demand
            ? Array.ConvertAll(demand.Table("part", graph.Count, 1, demandScale, "demand"), row => row[0])
            : new int[graph.Count];
        (Changeovers changeovers, Blocking blocking) = (new Changeovers(file, graph.Count, options.Moves), Blocking.Read(file, graph));
        return new DisassemblyInstance(file.Finish(DisassemblyInstance.ProblemName), graph, cycleTime, times, (demands, demandScale),
            changeovers, blocking);
    }
}

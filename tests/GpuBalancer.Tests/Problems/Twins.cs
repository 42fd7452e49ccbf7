using GpuBalancer.Model;

namespace GpuBalancer.Tests.Problems;

/// <summary>The plain twins that both the tests and the benchmarks hold a decoder's kernel against.</summary>
internal static class Twins
{
    /// <summary>From genes to scaled objectives, or to null for an infeasible individual.</summary>
    public static Func<ushort[], long[]?> Of(Instance instance) => instance switch
    {
        _ when instance.Has(Features.MultiManned) => new PlainCrewDecoder(instance).Evaluate,
        _ when instance.Has(Features.TwoSided) => new PlainSidedFit(instance).Evaluate,
        { Product: Product product } => new PlainNextFit(product).Evaluate,
        _ => throw new ArgumentException($"There is no such twin for a {instance.Problem} line."),
    };

    public static Station SingleMannedStation(Instance instance, int kind, IEnumerable<int> tasks) =>
        Station.Of(instance, [WorkplaceKinds.Describe(instance, kind) with { Tasks = Assigned(instance, tasks) }]);

    /// <summary>From the tasks in working order, their sides of the whole line, and each side's robot.</summary>
    public static IReadOnlyList<Station> SidedStations(Instance instance, ushort[] genes)
    {
        int tasks = instance.TaskCount;
        return [.. Enumerable.Range(0, instance.StationCount)
            .Select(station => new Station { Left = At(2 * station), Right = At(2 * station + 1) })];

        Workplace At(int side) => new()
        {
            Robot = genes[2 * tasks + side] + 1,
            Tasks = Assigned(instance,
                Enumerable.Range(0, tasks).Where(place => genes[tasks + place] == side).Select(place => (int)genes[place])),
        };
    }

    private static AssignedTask[] Assigned(Instance instance, IEnumerable<int> tasks) =>
        [.. tasks.Select(task => new AssignedTask(instance.Graph.Names[task]))];
}

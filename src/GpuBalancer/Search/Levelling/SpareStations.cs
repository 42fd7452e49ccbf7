using GpuBalancer.Lines;
using GpuBalancer.Problems.Equipped;
using GpuBalancer.Problems.TwoSided;

namespace GpuBalancer.Search.Levelling;

/// <summary>Where more stations are given than can lower the cycle time: how many suffice, and what sets the cycle time.</summary>
/// <param name="Empty">The stations without a task.</param>
/// <param name="Sufficient">A count that keeps the cycle time. It comes from a short search, so on a long line a lower one may too.</param>
/// <param name="Bottlenecks">For each model, the workplace that finishes it last, and when.</param>
internal sealed record SpareStations(int Empty, int Sufficient, List<(Post Post, double Load)> Bottlenecks)
{
    /// <summary>The moves of a search for fewer stations: some milliseconds.</summary>
    private const int Moves = 200_000;

    /// <summary>Null unless a station is empty, or one task sets the cycle time and fewer stations keep it.</summary>
    public static SpareStations? Of(Instance instance, Solution solution)
    {
        IReadOnlyList<Station> stations = solution.Stations;
        List<(Post Post, double Load)> bottlenecks = BottlenecksOf([.. Post.Of(stations).Where(post => post.Tasks.Count > 0)]);
        int empty = stations.Count(station => station.IsEmpty);
        if (instance.Given.Stations is null || (empty == 0 && bottlenecks.Exists(bottleneck => bottleneck.Post.Tasks.Count > 1)))
            return null;

        // An empty station may be what brings a fixed task to its place.
        Station[] needed = instance.Restrictions.Fixed.Count > 0
            ? [.. stations.Reverse().SkipWhile(station => station.IsEmpty).Reverse()]
            : [.. stations.Where(station => !station.IsEmpty)];
        double cycleTime = solution.Objectives[0];
        int sufficient = instance switch
        {
            EquippedInstance line when cycleTime > 0 => Fewest(line, needed, cycleTime),
            TwoSidedInstance line => Fewest(line, needed.Length, cycleTime),
            _ => needed.Length,
        };
        return empty > 0 || sufficient < stations.Count ? new SpareStations(empty, sufficient, bottlenecks) : null;
    }

    private static List<(Post, double)> BottlenecksOf(List<Post> posts) =>
    [
        .. Enumerable.Range(0, Math.Max(1, posts[0].Tasks[0].Finishes.Count)).Select(model => posts
            .Select(post => (Post: post, Load: post.Tasks[^1].Finishes.Count > 0 ? post.Tasks[^1].Finishes[model] : post.Load))
            .MaxBy(workplace => workplace.Load)),
    ];

    private static SolveOptions ShortSearch(Instance instance) =>
        new() { Device = "host", Threads = 1, Settings = Leveller.TurnedOff, Evaluations = Moves / instance.TaskCount };

    private static int Fewest(EquippedInstance instance, Station[] known, double cycleTime) => Solver
        .Solve(instance.With(instance.Pace.At((decimal)cycleTime)), ShortSearch(instance) with { Start = [known] })
        .Solutions[0].Stations.Count;

    /// <summary>A two-sided line has no type I problem, so this bisects on its mated stations.</summary>
    private static int Fewest(TwoSidedInstance instance, int known, double cycleTime)
    {
        for (int low = 1; low < known;)
        {
            int middle = (low + known) / 2;
            (low, known) = Reaches(middle) ? (low, middle) : (middle + 1, known);
        }

        return known;

        bool Reaches(int stations)
        {
            try
            {
                TwoSidedInstance shorter = new(instance.Source, instance.Graph, instance.Data with { Stations = stations });
                return Solver.Solve(shorter, ShortSearch(instance) with { Evaluations = Moves / 4 / instance.TaskCount })
                    .Solutions[0].Objectives[0] <= cycleTime;
            }
            catch (InfeasibleException)
            {
                return false;
            }
        }
    }
}

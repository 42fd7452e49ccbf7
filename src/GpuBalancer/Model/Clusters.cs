namespace GpuBalancer.Model;

/// <summary>
/// The sets of tasks that must share a station: those zoned together, with every task between them. They are numbered so that each comes
/// after its predecessors.
/// </summary>
internal sealed class Clusters
{
    private readonly IReadOnlyList<string> names;
    private readonly IReadOnlyList<LineTask> tasks;
    private readonly Restrictions restrictions;

    private readonly StationSet[] allowed;

    /// <summary>By task, the second tasks of its pairs of negative zoning.</summary>
    private readonly int[][] partedFrom;

    /// <summary>Every run that levels its loads builds one, so a line without restrictions takes a short way.</summary>
    public Clusters(Instance line) : this(line, line.Restrictions.Together, followsArcs: !line.Has(Features.UShape))
    {
    }

    /// <param name="line">Its other restrictions hold as they are.</param>
    /// <param name="together">Pairs of tasks that share a station.</param>
    /// <param name="followsArcs">
    /// Whether no task may stand at an earlier station than a predecessor. On a U-line it may, so precedence adds nothing there.
    /// </param>
    public Clusters(Instance line, List<(int, int)> together, bool followsArcs)
    {
        PrecedenceGraph graph = followsArcs ? line.Graph : line.Graph.WithoutArcs();
        (Precedence, names, tasks, restrictions) = (line.Graph, graph.Names, line.Tasks, line.Restrictions);
        (Of, Members) = together.Count == 0 ? Singly(graph) : Joined(graph, together);
        List<(int, int)> arcs = [];
        for (int task = 0; task < graph.Count; task++)
        {
            foreach (int successor in graph.Successors[task])
            {
                if (Of[task] != Of[successor])
                    arcs.Add((Of[task], Of[successor]));
            }
        }

        Graph = new PrecedenceGraph(Members.Length, arcs);
        (allowed, Shunned, partedFrom) = (new StationSet[Members.Length], new int[Members.Length][], new int[graph.Count][]);
        Array.Fill(allowed, StationSet.All);
        foreach ((int task, StationSet stations) in restrictions.Allowed)
            allowed[Of[task]] = allowed[Of[task]].Intersect(stations);
        Array.Fill(Shunned, []);
        Array.Fill(partedFrom, []);
        foreach ((int first, int second) in restrictions.Apart)
        {
            Shunned[Of[first]] = [.. Shunned[Of[first]], second];
            Shunned[Of[second]] = [.. Shunned[Of[second]], first];
            partedFrom[first] = [.. partedFrom[first], second];
        }
    }

    /// <summary>By task.</summary>
    public int[] Of { get; }

    public int[][] Members { get; }

    /// <summary>By cluster, the tasks that are zoned apart from it.</summary>
    public int[][] Shunned { get; }

    /// <summary>Between the clusters.</summary>
    public PrecedenceGraph Graph { get; }

    /// <summary>Between the tasks.</summary>
    public PrecedenceGraph Precedence { get; }

    /// <summary>The fewest stations on which each cluster has one that it may take.</summary>
    public int FewestStations => field > 0 ? field : field = Earliest().Max(bound => bound.Station) + 1;

    public StationSet StationsOf(int cluster) => allowed[cluster];

    public bool Allows(int cluster, int station) => allowed[cluster].Contains(station);

    /// <summary>How many pairs at a station break negative zoning.</summary>
    public int ZoningFaults(Balance solution, int station)
    {
        if (restrictions.Apart.Count == 0)
            return 0;
        int faults = 0;
        foreach (int task in solution.Tasks(station))
        {
            foreach (int other in partedFrom[task])
                faults += solution.StationOf[other] == station ? 1 : 0;
        }

        return faults;
    }

    /// <inheritdoc cref="StationSet.Nearest"/>
    public int Nearest(int cluster, int station, int step) => allowed[cluster].Nearest(station, step);

    /// <summary>Each cluster's earliest station, and the predecessor that keeps it from an earlier one, or -1.</summary>
    public (int Station, int Cause)[] Earliest()
    {
        var earliest = new (int Station, int Cause)[Members.Length];
        for (int cluster = 0; cluster < earliest.Length; cluster++)
        {
            HashSet<int> apart = [.. Shunned[cluster].Select(task => Of[task])];
            (int station, int cause) = Graph.Predecessors[cluster]
                .Select(before => (earliest[before].Station + (apart.Contains(before) ? 1 : 0), before))
                .Prepend((0, -1)).MaxBy(bound => bound.Item1);
            earliest[cluster] = (Nearest(cluster, station, 1), cause);
        }

        return earliest;
    }

    public int[] Latest(int stations)
    {
        int[] latest = new int[Members.Length];
        for (int cluster = latest.Length - 1; cluster >= 0; cluster--)
            latest[cluster] = Nearest(cluster, Graph.Successors[cluster].Select(after => latest[after]).Append(stations - 1).Min(), -1);
        return latest;
    }

    /// <summary>Why no solution can keep the restrictions, with the tasks involved; or null, which does not prove that one can.</summary>
    public string? FindContradiction(int mostStations, Func<IEnumerable<int>, string?> findMisfit)
    {
        foreach ((int first, int second) in restrictions.Apart.Where(pair => Of[pair.Item1] == Of[pair.Item2]))
        {
            return $"tasks {names[first]} and {names[second]} must not share a station, "
                + $"but positive zoning and precedence keep {List(Members[Of[first]])} together.";
        }

        foreach (int[] members in Members.Where((_, cluster) => allowed[cluster].Ranges is []))
            return $"{List(members)} must {(members.Length > 1 ? "share" : "have")} a station, but {Fixings(members)}.";

        (int Station, int Cause)[] earliest = Earliest();
        if (Array.FindIndex(earliest, bound => bound.Station >= mostStations) is >= 0 and int late)
        {
            List<int> chain = [];
            for (int cluster = late; cluster >= 0; cluster = earliest[cluster].Cause)
                chain.InsertRange(0, Members[cluster]);
            string causes = string.Join(", and ", new[] { Fixings(chain), Partings(chain) }.Where(cause => cause.Length > 0));
            string order = chain.Count > 1 ? $"{List(chain)} follow each other or share a station, and " : "";
            string limit = earliest[late].Station < PrecedenceGraph.MaxTasks ? $", but the line has at most {mostStations} stations" : "";
            return $"{order}{causes}{limit}.";
        }

        int[] latest = Latest(mostStations);
        ILookup<int, int> bound = Of.Index()
            .ToLookup(task => earliest[task.Item].Station == latest[task.Item] ? latest[task.Item] : -1 - task.Item, task => task.Index);
        bool IsBound(int task) => earliest[Of[task]].Station == latest[Of[task]];
        bool Meet((int First, int Second) pair) =>
            IsBound(pair.First) && IsBound(pair.Second) && latest[Of[pair.First]] == latest[Of[pair.Second]];
        foreach ((int first, int second) in restrictions.Apart.Where(Meet))
        {
            return $"tasks {names[first]} and {names[second]} must not share a station, "
                + $"but both can only be at station {latest[Of[first]] + 1}.";
        }

        return bound.FirstOrDefault(members => findMisfit(members) is not null) is { } crowd
            ? $"{List([.. crowd])} must {(crowd.Key < 0 ? "share a station" : $"all be at station {crowd.Key + 1}")}, "
                + $"but {findMisfit(crowd)}."
            : null;
    }

    private static (int[] Of, int[][] Members) Singly(PrecedenceGraph graph)
    {
        (int[] clusters, int[][] members) = (new int[graph.Count], new int[graph.Count][]);
        for (int cluster = 0; cluster < graph.Count; cluster++)
            (clusters[graph.TopologicalOrder[cluster]], members[cluster]) = (cluster, [graph.TopologicalOrder[cluster]]);
        return (clusters, members);
    }

    private static (int[] Of, int[][] Members) Joined(PrecedenceGraph graph, List<(int, int)> together)
    {
        List<(int From, int To)> links = [.. graph.Arcs, .. together, .. together.Select(pair => (pair.Item2, pair.Item1))];
        int[] clusters = Components(
            graph.Count, links.ToLookup(link => link.From, link => link.To), links.ToLookup(link => link.To, link => link.From));
        IEnumerable<IGrouping<int, int>> members = graph.TopologicalOrder.GroupBy(task => clusters[task]).OrderBy(cluster => cluster.Key);
        return (clusters, [.. members.Select(cluster => cluster.ToArray())]);
    }

    /// <summary>Kosaraju's strongly connected components, without recursion. They come out in topological order.</summary>
    private static int[] Components(int count, ILookup<int, int> forwards, ILookup<int, int> backwards)
    {
        (List<int> finished, bool[] isSeen, Stack<int> stack) = ([], new bool[count], new Stack<int>(Enumerable.Range(0, count)));
        while (stack.TryPop(out int task))
        {
            if (task < 0)
            {
                finished.Add(~task);
            }
            else if (!isSeen[task])
            {
                isSeen[task] = true;
                foreach (int next in forwards[task].Prepend(~task))
                    stack.Push(next);
            }
        }

        (int[] components, int found) = ([.. isSeen.Select(_ => -1)], 0);
        foreach (int root in Enumerable.Reverse(finished).Where(task => components[task] < 0))
        {
            for (stack.Push(root); stack.TryPop(out int task);)
            {
                foreach (int before in components[task] < 0 ? backwards[task] : [])
                    stack.Push(before);
                components[task] = components[task] < 0 ? found : components[task];
            }

            found++;
        }

        return components;
    }

    private string List(IReadOnlyList<int> tasks) =>
        $"task{(tasks.Count > 1 ? "s" : "")} "
        + $"{string.Join(", ", tasks.Take(20).Select(task => names[task]))}{(tasks.Count > 20 ? $" and {tasks.Count - 20} more" : "")}";

    private string Fixings(IEnumerable<int> members) => string.Join(" and ", members.Where(restrictions.Allowed.ContainsKey).TakeLast(6)
        .Select(task => $"task {names[task]} is {Restrictions.Describe(tasks[task])}"));

    private string Partings(List<int> tasks) =>
        string.Join(" and ", restrictions.Apart.Where(pair => tasks.Contains(pair.Item1) && tasks.Contains(pair.Item2)).Take(6)
            .Select(pair => $"{names[pair.Item1]} must not share one with {names[pair.Item2]}"));
}

using GpuBalancer.Formats;
using GpuBalancer.Kernels.Disassembly;
using GpuBalancer.Lines;

namespace GpuBalancer.Problems.Disassembly;

/// <summary>
/// For each part and direction, the parts that must be gone before it can leave that way. Predecessors block every direction.
/// </summary>
internal sealed class Blocking
{
    public static readonly string[] Names = ["x+", "x-", "y+", "y-", "z+", "z-"];

    private Blocking(PrecedenceGraph graph, int[]?[] given, bool hasDirections)
    {
        (HasDirections, Given) = (hasDirections, given);
        Blockers = [.. given.Select((blockers, way) => blockers?.Union(graph.Predecessors[way / ProductTables.Directions]).ToArray())];
        List<int>[] blocks = [.. graph.Names.Select(_ => new List<int>())];
        for (int way = 0; way < Blockers.Length; way++)
        {
            foreach (int blocker in Blockers[way] ?? [])
                blocks[blocker].Add(way);
        }

        Blocks = Array.ConvertAll(blocks, ways => ways.ToArray());
        Directions = [.. Blockers.Chunk(ProductTables.Directions)
            .Select(ways => ways.Index().Where(way => way.Item is not null).Select(way => way.Index).ToArray())];
    }

    /// <summary>False for plain precedence: every part then leaves along direction 0, which has no name.</summary>
    public bool HasDirections { get; }

    /// <summary>By way, which is part x 6 + direction; null where the part can never leave that way.</summary>
    public int[]?[] Blockers { get; }

    /// <summary>As <see cref="Blockers"/>, without the predecessors.</summary>
    public int[]?[] Given { get; }

    /// <summary>By part, the ways that it blocks.</summary>
    public int[][] Blocks { get; }

    /// <summary>By part, the directions that it can ever take.</summary>
    public int[][] Directions { get; }

    public static Blocking Read(TaggedFile file, PrecedenceGraph graph)
    {
        int[]?[] given = new int[graph.Count * ProductTables.Directions][];
        Section?[] matrices = Array.ConvertAll(Names, name => file.Optional($"{Tags.InterferenceMatrix} {name}"));
        Section? lists = file.Optional(Tags.Interference);
        if (lists is not null && Array.Exists(matrices, matrix => matrix is not null))
            throw lists.Error("stands beside interference matrices. Give the blocking in one form.");
        foreach (Row row in lists?.Rows ?? [])
            ReadList(row, graph.Count, given);
        for (int direction = 0; direction < matrices.Length; direction++)
        {
            foreach ((int part, double[] row) in (matrices[direction]?.Matrix(graph.Count, "part") ?? []).Index())
            {
                given[part * ProductTables.Directions + direction] = Array.TrueForAll(row, value => value is 0 or 1)
                    ? [.. Enumerable.Range(0, graph.Count).Where(other => row[other] == 1 && other != part)]
                    : throw matrices[direction]!.Rows[part].Error("an interference matrix holds only 0 and 1. Mend the row.");
            }
        }

        bool hasDirections = Array.Exists(given, blockers => blockers is not null);
        for (int way = 0; way < given.Length && !hasDirections; way += ProductTables.Directions)
            given[way] = [];
        return new Blocking(graph, given, hasDirections);
    }

    /// <summary>
    /// Why the product cannot be taken apart, or null. Removing a part never blocks another, so any greedy order decides it.
    /// </summary>
    public string? FindDeadlock(IReadOnlyList<string> names)
    {
        Teardown teardown = new(this);
        teardown.Reset();
        while (teardown.Free.Count > 0)
            teardown.Remove(teardown.Pick(teardown.Free.Count - 1));
        HashSet<int> stuck = [.. Enumerable.Range(0, names.Count).Where(part => teardown.FreeDirections(part) == 0)];
        if (stuck.Count == 0)
            return null;
        if (stuck.FirstOrDefault(part => !WaysOf(part).Any(), -1) is >= 0 and int trapped)
            return $"part {names[trapped]} has no direction to leave along. Give it a row in <{Tags.Interference}>.";

        // Parts that only wait behind the knot are not its cause.
        while (stuck.RemoveWhere(part => !Blocks[part].Any(way => stuck.Contains(way / ProductTables.Directions))) > 0)
        {
        }

        string knot = string.Join(", ", stuck.Order().Take(20).Select(part => names[part]))
            + (stuck.Count > 20 ? $" and {stuck.Count - 20} more" : "");
        return $"parts {knot} block each other for ever, in every direction. Remove a blocker, or allow one of them another direction.";
    }

    private static void ReadList(Row row, int parts, int[]?[] given)
    {
        List<string> words = row.Words();
        int direction = words.Count < 2 ? -1 : Array.IndexOf(Names, words[1].ToLowerInvariant());
        if (direction < 0)
            throw row.Error($"the row has no direction. Write a part, one of {string.Join(' ', Names)}, and then its blockers.");
        int way = row.Index(words[0], "part", parts) * ProductTables.Directions + direction;
        given[way] = given[way] is null
            ? [.. words.Skip(2).Select(word => row.Index(word, "part", parts))]
            : throw row.Error($"part {words[0]} has a second row for {words[1]}. Merge the two.");
    }

    private IEnumerable<int[]> WaysOf(int part) =>
        Blockers.Skip(part * ProductTables.Directions).Take(ProductTables.Directions).OfType<int[]>();
}

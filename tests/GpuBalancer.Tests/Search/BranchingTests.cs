using GpuBalancer.Auto;
using GpuBalancer.Devices;
using GpuBalancer.Model;
using GpuBalancer.Papers;
using GpuBalancer.Search;

namespace GpuBalancer.Tests.Search;

public class BranchingTests
{
    private const int Never = int.MaxValue;

    /// <summary>The scales reach the tables that round times, and cycle times that are too long for subset sums.</summary>
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 37)]
    [InlineData(1, 9000)]
    [InlineData(3, 1)]
    [InlineData(4, 37)]
    public void From_either_end_it_answers_as_trying_every_load_does(int kinds, int scale)
    {
        (int found, int refuted) = (0, 0);
        foreach (int seed in FeatureLines.Seeds(150))
        {
            Random random = new(seed);
            Instance instance = RandomLine(random, random.Next(3, kinds == 1 ? 12 : 9), kinds, scale);
            var line = SingleMannedLine.Of(instance);
            int cycleTime = Math.Max(1, line.ShortestTimes.Max() + random.Next(-1, 14 * scale)), fewest = Fewest(line, cycleTime);
            for (int stations = 1; stations <= line.StationLimit; stations++)
            {
                bool isPossible = stations >= fewest;
                Assert.All(Answers(line, cycleTime, stations, seed), answer => Assert.True(answer == isPossible, $"seed {seed}"));
                (found, refuted) = (found + (isPossible ? 1 : 0), refuted + (isPossible ? 0 : 1));
            }
        }

        Assert.True(found > 50 && refuted > 50, $"{found} found, {refuted} refuted");
    }

    [Fact]
    public void On_lines_of_several_words_both_ends_agree_with_a_planted_packing()
    {
        for (int seed = 1; seed <= 10; seed++)
        {
            (Random random, InstanceBuilder builder, int cycleTime, int stations) = (new(seed), new(), 200, 30);
            for (int station = 0; station < stations; station++)
            {
                for (int room = cycleTime, time; room > 0; room -= time)
                {
                    int[] before = [.. Enumerable.Range(0, builder.Tasks.Count).TakeLast(8).Where(_ => random.Next(3) == 0)];
                    time = Math.Min(room, random.Next(20, 140));
                    builder.AddTask($"{builder.Tasks.Count}", time, before.Select(task => $"{task}"));
                }
            }

            builder.Settings = new LineSettings { CycleTime = cycleTime };
            var line = SingleMannedLine.Of(builder.Build());
            Assert.InRange(line.Layout.Tasks, 65, 200);
            Assert.Equal([true, true], Answers(line, cycleTime, stations, seed));
            Assert.Equal([false, false], Answers(line, cycleTime, stations - 1, seed));
        }
    }

    [Fact]
    public void Auto_proves_worker_assignment_that_the_bounds_cannot()
    {
        Instance instance = GeneratorCatalog.Generate("worker-assignment", new GeneratorOptions { Tasks = 36, Stations = 5 });

        Result[] results = Array.ConvertAll([1, 2], threads => Solver.Solve(instance, new() { Evaluations = 400_000, Threads = threads }));

        Assert.True(results[0].Run.Proven);
        Assert.True(instance.ToUnits(new LowerBounds(SingleMannedLine.Of(instance)).Values)[0] < results[0].Knee.Objectives[0]);
        Assert.Equal(Samples.Lines(results[0]), Samples.Lines(results[1]));
    }

    /// <summary>Whether each search has found a solution, which must then be a sound one. Each must end with an answer.</summary>
    private static bool[] Answers(SingleMannedLine line, int cycleTime, int stations, int seed)
    {
        Direction[] directions = [Direction.Of(line, isBackward: false), Direction.Of(line, isBackward: true)];
        RandomSource random = new(seed);
        Ranking ranking = Ranking.Usual(new PackingPrices(line, new LowerBounds(line).Stations), random)
            .Varied(seed % 2 == 0 ? null : Seeds.Of(line, random).First());
        Question question = new(line, directions, cycleTime, stations, ranking, bytes: 1 << 24, new StopWhen(() => false));
        return question.IsRefuted ? [false, false] : Array.ConvertAll(question.Searches, search =>
        {
            search.Continue(long.MaxValue);
            Assert.NotEqual(search.IsRefuted, search.Solution is not null);
            Assert.True(search.Solution is not Balance found
                || (line.IsSound(found) && found.CycleTime <= cycleTime && found.Stations <= stations));
            return search.Solution is not null;
        });
    }

    /// <summary>Few distinct times make many ties. Some are 0, and some robots cannot do some tasks.</summary>
    private static Instance RandomLine(Random random, int tasks, int kinds, int scale)
    {
        int density = random.Next(50);
        IEnumerable<string> times = Enumerable.Range(1, tasks).Select(task => $"{task} " + string.Join(' ', Enumerable.Range(0, kinds)
            .Select(kind => kind != task % kinds && random.Next(6) == 0 ? "-" : $"{Time(least: task == 1 ? 1 : 0)}")));
        IEnumerable<string> arcs = Enumerable.Range(1, tasks).SelectMany(after => Enumerable.Range(1, after - 1)
            .Where(_ => random.Next(100) < density).Select(before => $"{before},{after}"));
        string fleet = kinds == 1 ? "" : $"<type of the robots>\n{kinds}\n<limit of the robots>\n"
            + string.Concat(Enumerable.Range(1, kinds).Select(kind => $"{kind} {(random.Next(8) == 0 ? tasks : random.Next(1, 3))}\n"));
        return Instance.Parse($"<number of tasks>\n{tasks}\n<cycle time>\n{100 * scale}\n{fleet}<task times>\n{string.Join('\n', times)}\n"
            + $"<precedence relations>\n{string.Join('\n', arcs)}\n<end>");

        int Time(int least) => random.Next(least, 10) * scale + random.Next(scale) / 3;
    }

    /// <summary>The plain twin: every set of tasks as the next load, with every kind that is left.</summary>
    private static int Fewest(SingleMannedLine line, int cycleTime)
    {
        (int tasks, Dictionary<string, int> known) = (line.Layout.Tasks, []);
        int[] needs = Array.ConvertAll(line.Graph.Predecessors, before => before.Sum(task => 1 << task));
        return From(0, line.Capacities.Length > 0 ? [.. line.Capacities] : [tasks]);

        int From(int placed, int[] left)
        {
            (int open, string key, int fewest) = ((1 << tasks) - 1 - placed, $"{placed} {string.Join(' ', left)}", Never);
            if (open == 0 || known.ContainsKey(key))
                return known.GetValueOrDefault(key);
            for (int load = open; load > 0; load = (load - 1) & open)
            {
                int[] members = [.. Enumerable.Range(0, tasks).Where(task => (load >> task & 1) != 0)];
                for (int kind = 0; kind < left.Length && Array.TrueForAll(members, task => (needs[task] & ~(placed | load)) == 0); kind++)
                {
                    if (left[kind] == 0 || members.Sum(task => (long)line.Kinds[kind].Times[task]) > cycleTime)
                        continue;
                    left[kind]--;
                    fewest = (int)Math.Min(fewest, 1L + From(placed | load, left));
                    left[kind]++;
                }
            }

            return known[key] = fewest;
        }
    }
}

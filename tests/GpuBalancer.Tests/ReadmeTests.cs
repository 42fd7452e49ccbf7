namespace GpuBalancer.Tests;

/// <summary>Alone in its collection, because the example uses the working folder and the console.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(ReadmeTests))]
public class ReadmeTests
{
    [Fact]
    public void The_library_example_is_the_code_below_and_prints_a_front()
    {
        string example = File.ReadAllText(Path.Combine(Repository.Root, "README.md")).Split("```csharp\n")[1].Split("```")[0];
        IEnumerable<string> source =
            File.ReadLines(Path.Combine(Repository.Root, "tests", "GpuBalancer.Tests", "ReadmeTests.cs")).Select(line => line.Trim());
        Assert.Contains(string.Join('\n', example.Split('\n').Select(line => line.Trim())), string.Join('\n', source));

        (string folder, TextWriter console) = (Environment.CurrentDirectory, Console.Out);
        using StringWriter output = new();
        Environment.CurrentDirectory = Repository.Root;
        Console.SetOut(output);
        try
        {
            Example(CancellationToken.None);
        }
        finally
        {
            Console.SetOut(console);
            Environment.CurrentDirectory = folder;
        }

        Assert.Matches(@"cycle time \d+, cost [\d.]+, 30 stations", output.ToString());
    }

    private static void Example(CancellationToken cancellation)
    {
        var instance = Instance.Load("data/robotic-300.alb");
        var progress = new Progress<SolveProgress>(p => Console.Error.WriteLine($"{p.Elapsed}: {p.FrontSize} lines"));
        var result = Solver.Solve(instance, new SolveOptions { Time = TimeSpan.FromSeconds(1) }, progress, cancellation);
        foreach (var line in result.Solutions)
            Console.WriteLine($"cycle time {line.Objectives[0]}, cost {line.Objectives[1]}, {line.Stations.Count} stations");
    }
}

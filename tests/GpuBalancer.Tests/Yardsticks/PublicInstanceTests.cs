using System.Globalization;

namespace GpuBalancer.Tests.Yardsticks;

/// <summary>The product against programs that share no code with it, on the public instances.</summary>
public sealed class PublicInstanceTests : IDisposable
{
    /// <summary>Its setups are all below minus one billion: uninitialised memory in the published file.</summary>
    private static readonly string Corrupt = Path.Combine("robotic-cost", "P50_7.txt");

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Evaluate_equals_the_baseline_decoder()
    {
        Assert.Equal(0,
            Tool.RunProgram("g++", "-O2", "-std=c++17", Repository.Shared("baseline/baseline.cpp"), "-o", folder["baseline"]).Status);
        string[] files = [.. Files("robotic-cost"), .. Files("cobot")];
        Assert.Equal(33 + 93, files.Length);
        foreach (string file in files)
        {
            Outcome decoded = Tool.RunProgram(folder["baseline"], "decode", file, "40");
            string individuals = folder.Write("individuals.txt", decoded.Output);
            string[] expected =
                [.. decoded.Lines.Select(line =>
                    Samples.Point(line.Split('|')[2].Trim().Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))))];
            Assert.Equal(expected, Tool.Run("evaluate", file, individuals, "--device", "host").Lines);
            Assert.Equal(expected, Tool.Run("evaluate", file, individuals, "--device", "ilgpu-cpu").Lines);
        }
    }

    [Theory]
    [InlineData("robotic-cost")]
    [InlineData("robotic-plain")]
    [InlineData("robotic-low-setup")]
    [InlineData("robotic-high-setup")]
    [InlineData("cobot")]
    [InlineData("scholl")]
    [InlineData("otto-1000")]
    [InlineData("multi-manned")]
    [InlineData("two-sided")]
    [InlineData("two-sided-plain")]
    public void The_checker_accepts_a_short_run_on_every_public_file(string set)
    {
        Assert.NotEmpty(Files(set));
        foreach (string file in Files(set))
            AssertAccepted(file, "auto", evaluations: 200);
    }

    [Theory]
    [InlineData("setups")]
    [InlineData("worker-assignment")]
    [InlineData("two-sided-takt")]
    public void The_checker_accepts_a_short_run_on_every_tenth_file_of_a_set_with_features(string set)
    {
        string[] files = Directory.GetFiles(Repository.Shared($"instances/{set}"), "*", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        foreach (string[] ten in files.Order(StringComparer.Ordinal).Chunk(10))
            AssertAccepted(ten[0], "auto", evaluations: 2000);
    }

    [Fact]
    public void A_short_run_on_each_planted_line_with_features_is_accepted_and_within_a_station_of_the_best()
    {
        foreach (string[] row in File.ReadLines(Repository.Shared("known/features.csv")).Skip(1).Select(row => row.Split(',')))
        {
            string file = Repository.Shared($"instances/features/{row[0]}");
            double best = double.Parse(row[2], CultureInfo.InvariantCulture);
            AssertAccepted(file, "auto", evaluations: 40_000);
            var result = Result.Load(folder["result.json"], Instance.Load(file));
            Assert.True(result.Knee["stations"] <= best + (result.Instance.TaskCount > 11 ? 1 : 0), $"{row[0]}: {result.Knee["stations"]}");
        }
    }

    [Theory]
    [MemberData(nameof(Samples.EveryKind), MemberType = typeof(Samples))]
    public void The_checker_accepts_every_kind_of_limit(string kind)
    {
        AssertAccepted(folder.Write("line.alb", Samples.Text(kind)), "auto", evaluations: 3000);
        AssertAccepted(folder["line.alb"], "mmbo", evaluations: 3000);
    }

    [Theory]
    [MemberData(nameof(Search.AlgorithmTests.Algorithms), MemberType = typeof(Search.AlgorithmTests))]
    public void The_checker_accepts_every_algorithm(string algorithm)
    {
        string[] files =
        [
            .. new[] { "robotic-cost/P70_14.txt", "cobot/P70_13.txt", "multi-manned/P70_234.alb", "two-sided/P65_4.alb" }.Select(
                file => Repository.Shared($"instances/{file}")),
            Repository.Data("disassembly-camera.alb"),
        ];
        Assert.All(files.Where(file => Search.AlgorithmTests.RunsOn(algorithm, Instance.Load(file))),
            file => AssertAccepted(file, algorithm, evaluations: 2000));
    }

    [Fact]
    public void The_one_corrupt_public_file_is_refused_for_its_negative_setups()
    {
        Outcome outcome = Tool.Run("solve", Repository.Shared(Path.Combine("instances", Corrupt)));
        Assert.Equal(2, outcome.Status);
        Assert.Contains("line 121: the setup time '-1329820776' is negative", outcome.Error);
    }

    private static IEnumerable<string> Files(string set) =>
        Directory.GetFiles(Repository.Shared(Path.Combine("instances", set)))
            .Where(file => !file.EndsWith(Corrupt, StringComparison.Ordinal));

    private void AssertAccepted(string file, string algorithm, int evaluations)
    {
        Outcome solved =
            Tool.Run("solve", file, "--algorithm", algorithm, "--evaluations", $"{evaluations}", "--out", folder["result.json"]);
        Assert.True(solved.Status == 0, solved.Error);
        Outcome check = Tool.RunProgram("python3", Repository.Shared("tools/check"), file, folder["result.json"]);
        Assert.True(check.Status == 0, $"{file}: {check.Error}");
    }
}

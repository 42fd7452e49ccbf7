using System.Globalization;
using System.Text.Json;

namespace GpuBalancer.Tests.Cli;

public class WorkedExampleTests
{
    public static TheoryData<string> Commands =>
    [
        .. File.ReadLines(Path.Combine(Repository.Root, "docs", "worked-example.md"))
            .Where(line => line.StartsWith("gpubalancer solve ", StringComparison.Ordinal)),
    ];

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_command_of_the_worked_example_proves_the_answer_beside_it(string line)
    {
        using TemporaryFolder folder = new();
        string[] parts = line.Split('#', StringSplitOptions.TrimEntries), words = parts[0].Split(' ');

        Outcome outcome = Tool.Run(
            ["solve", Path.Combine(Repository.Root, words[2]), .. words[3..], "--evaluations", "5000000", "--out", folder["result.json"]]);

        Assert.Equal(0, outcome.Status);
        using var result = JsonDocument.Parse(File.ReadAllText(folder["result.json"]));
        Assert.Equal("proof", result.RootElement.GetProperty("run").GetProperty("stopped_by").GetString());
        Assert.Equal(double.Parse(parts[1].Split(' ')[0], CultureInfo.InvariantCulture),
            Math.Round(result.RootElement.GetProperty("solutions")[0].GetProperty("objectives")[0].GetDouble(), 1));
    }
}

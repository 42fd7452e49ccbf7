namespace GpuBalancer.Tests.Experiments;

public sealed class IraceTests : IDisposable
{
    private const string Plan = "instances: {generate: robotic, tasks: 12}\nalgorithms: imabc\nfactors: {population: [4, 30]}\n"
        + "budget: {iterations: 3}\ndevices: host";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("my étude", false)]
    [InlineData("it's (a) $study", false)]
    [InlineData("my own étude", true)]
    public void The_runner_answers_the_command_that_irace_builds(string name, bool namesInstanceFolder)
    {
        string tuning = Prepare(name);
        string instances = namesInstanceFolder
            ? "instances"
            : File.ReadLines($"{tuning}/scenario.txt").Single(line => line.StartsWith("trainInstancesDir", StringComparison.Ordinal))
                .Split('"')[1];

        // irace makes the instances' folder absolute, and quotes only the runner for the shell.
        string instance = (instances == "" ? "" : $"{tuning}/{instances}/") + File.ReadLines($"{tuning}/instances.txt").First();
        Outcome outcome = Tool.RunProgram("sh", "-c", $"\"$0\" 1 1 123 {instance} population=5", $"{tuning}/target-runner");

        Assert.Equal((0, ""), (outcome.Status, outcome.Error));
        Assert.InRange(double.Parse(outcome.Output), -1, 1);
    }

    private string Prepare(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The runner is a shell script.");
        Assert.Equal(0, Tool.Run("irace", folder.Write("plan.yaml", Plan), "--out", folder[name]).Status);
        return folder[name];
    }
}

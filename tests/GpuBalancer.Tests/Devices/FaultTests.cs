using GpuBalancer.Cli;
using GpuBalancer.Cli.Commands;
using GpuBalancer.Devices;
using GpuBalancer.Diagnostics;

namespace GpuBalancer.Tests.Devices;

public class FaultTests
{
    private static readonly Instance Line = Samples.Load("robotic");

    public static TheoryData<string, string, int> Faults
    {
        get
        {
            TheoryData<string, string, int> faults = [];
            foreach (string algorithm in new[] { "imabc", "auto" })
            {
                foreach (string fault in new[] { "too good", "too bad", "no memory", "exception" })
                {
                    faults.Add(algorithm, fault, 1);
                    faults.Add(algorithm, fault, 20);
                }
            }

            return faults;
        }
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void Under_auto_a_run_warns_once_and_goes_on_on_the_host(string algorithm, string fault, int fromLaunch)
    {
        Result result = Solve(algorithm, fault, fromLaunch, named: false);
        Assert.Contains("the device 'faulty' failed", Assert.Single(result.Run.Warnings));
        Assert.Equal(("host", "iterations"), (result.Run.Device, result.Run.StoppedBy));
        // Answers that only look worse can go unnoticed until the next audit. They cost some search, but never reach the archive.
        if (fault != "too bad" || fromLaunch == 1)
            Assert.Equal(Samples.Lines(Solver.Solve(Line, Options(algorithm))), Samples.Lines(result));
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_named_device_gives_an_error_and_the_front_so_far(string algorithm, string fault, int fromLaunch)
    {
        DeviceException failure = Assert.Throws<DeviceException>(() => Solve(algorithm, fault, fromLaunch, named: true));
        Assert.Contains("the device 'faulty' failed", failure.Message);
        if (fromLaunch > 1)
            Assert.Equal("device_failure", failure.PartialResult!.Run.StoppedBy);
    }

    [Fact]
    public void The_tool_saves_the_front_of_a_failed_device()
    {
        using TemporaryFolder folder = new();
        SolveCommand command = new() { File = Repository.Data("robotic-11.alb"), Quiet = true, Out = [folder["a.front"]] };
        DeviceException failure = Assert.Throws<DeviceException>(() =>
            command.Run(new Terminal(TextWriter.Null, TextWriter.Null), (_, _, _, _) => Solve("imabc", "exception", 20, named: true)));
        Assert.Equal(Samples.Front(failure.PartialResult!), string.Join("; ", File.ReadAllLines(folder["a.front"])));
    }

    [Fact]
    public void A_device_that_cannot_be_opened_is_passed_over_with_a_warning()
    {
        DeviceOffer broken = new("cuda:0", "", () => throw new InvalidOperationException("the driver is too old"));
        Result result = Solver.Solve(
            Line, Options("imabc"), warn => new Engine(1, () => [broken], false, warn) { Insists = true }, null, default);
        Assert.Contains("the driver is too old", Assert.Single(result.Run.Warnings));
        Assert.Equal("FAILED", DeviceSurvey.Test(broken).Outcome);
    }

    [Fact]
    public void The_survey_and_the_owners_check_show_a_wrong_device()
    {
        DeviceOffer wrong = new("faulty", "A card", () => new FaultyDevice("too good", 1));
        Assert.Contains("answers differ from the host's", DeviceSurvey.Test(wrong).Details);
        Assert.All(DeviceCheck.Run([wrong], tasks: 12, batch: 30), result => Assert.NotNull(result.Failure));
    }

    private static SolveOptions Options(string algorithm) => new() { Algorithm = algorithm, Iterations = 60, Device = "host" };

    private static Result Solve(string algorithm, string fault, int fromLaunch, bool named) => Solver.Solve(
        Line,
        Options(algorithm),
        warn => new Engine(1, () => [new("faulty", "", () => new FaultyDevice(fault, fromLaunch))], named, warn) { Insists = true },
        null,
        default);
}

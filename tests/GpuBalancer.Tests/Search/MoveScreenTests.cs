using GpuBalancer.Auto;
using GpuBalancer.Devices;

namespace GpuBalancer.Tests.Search;

public class MoveScreenTests
{
    [Theory]
    [MemberData(nameof(Samples.SingleMannedKinds), MemberType = typeof(Samples))]
    public void Chains_take_the_same_course_with_vectors_as_without(string kind)
    {
        AssertSameCourse(Samples.Load(kind, tasks: 9));
        AssertSameCourse(Samples.Load(kind, tasks: 90));
        AssertSameCourse(Samples.Restricted(kind, 40, 4));
    }

    [Theory]
    [InlineData("robotic setups impossible")]
    [InlineData("simple setups limits zoning")]
    [InlineData("robotic-plain workers impossible")]
    [InlineData("cobot average")]
    public void That_holds_with_the_features_of_real_lines(string mix) => AssertSameCourse(RealLines.Load(mix, tasks: 70));

    /// <summary>Floats have fewer digits than these loads.</summary>
    [Fact]
    public void That_holds_for_times_of_many_digits()
    {
        (Random random, InstanceBuilder builder) = (new(1), new() { Settings = new LineSettings { Stations = 4 } });
        builder.ForwardSetupTime = (from, to) => from == to ? 0 : 70_001 * (from.Length + to[^1] % 7);
        for (int task = 0; task < 80; task++)
            builder.AddTask($"{task}", random.Next(1, 9_000_000), task % 3 == 2 ? [$"{task - 2}"] : []);
        AssertSameCourse(builder.Build());
    }

    private static void AssertSameCourse(Instance instance)
    {
        SolveOptions options = new() { Evaluations = 4000, Settings = Leveller.TurnedOff };
        Assert.Equal(Outcome(screensMoves: false), Outcome(screensMoves: true));

        string Outcome(bool screensMoves)
        {
            HostDevice host = new(1) { ChecksMoves = false, ScreensMoves = screensMoves };
            Result result = Solver.Solve(instance, options, _ => new Engine(1) { Host = host }, null, default);
            return $"{result.Run.Evaluations} {Samples.Lines(result)}";
        }
    }
}

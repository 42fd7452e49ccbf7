using GpuBalancer.Devices;
using GpuBalancer.Diagnostics;
using GpuBalancer.Kernels;
using GpuBalancer.Tests.Devices.Ptx;

namespace GpuBalancer.Tests.Devices;

/// <summary>
/// The code that a GPU would get, executed and compared bit for bit. Kernels are found by reflection, so none can be left out.
/// </summary>
public class GeneratedCodeTests
{
    public static TheoryData<string> Kernels => [.. KernelCases.Kernels.Select(type => type.Name)];

    [Theory]
    [MemberData(nameof(Kernels))]
    public void A_kernel_stays_in_bounds_and_ignores_what_its_buffers_held(string kernel) => AssertHolds(kernel, new CheckedExecutor());

    [Theory]
    [MemberData(nameof(Kernels))]
    public void The_PTX_of_a_kernel_gives_the_hosts_bits(string kernel) => AssertHolds(kernel, new PtxExecutor());

    [Theory]
    [MemberData(nameof(Kernels))]
    public void The_OpenCL_of_a_kernel_gives_the_hosts_bits(string kernel)
    {
        using OpenClExecutor openCl = new();
        AssertHolds(kernel, openCl);
    }

    [Fact]
    public void The_loop_that_ILGPU_miscompiles_for_OpenCL_is_caught()
    {
        var loop = KernelCase.Of(default(MiscompiledLoop), new LaunchState([0], [10, 20, 30], [0], new int[3], 3, 1), [9, 18, 27]);
        Assert.True(loop.Holds(new CheckedExecutor()));
        Assert.True(loop.Holds(new PtxExecutor()));
        using OpenClExecutor openCl = new();
        Assert.False(loop.Holds(openCl));
    }

    [Fact]
    public void The_self_test_refuses_a_device_that_miscompiles()
    {
        DeviceOffer pocl = Pocl.Offer();
        using Engine engine = new(1, () => [pocl], named: true);
        GuardedRunner runner = engine.Load(new KernelProgram<MiscompiledLoop>(default, [0], new RowShape(1, 1), 0));
        Assert.Contains("in its self-test", Assert.Throws<DeviceException>(() => runner.Run([10, 20, 30], new int[3])).Message);
    }

    [Theory]
    [InlineData("sqrt.rn.f32 %r1, %r2;")]
    [InlineData("add.f32 %r1, %r2, %r3;")]
    [InlineData("add.sat.s32 %r1, %r2, %r3;")]
    [InlineData("mov.b32 %r1, %laneid;")]
    [InlineData(".local .align 4 .b8 depot[16];")]
    public void The_PTX_interpreter_throws_on_what_it_does_not_know(string statement) =>
        Assert.Throws<NotSupportedException>(() => new PtxProgram(statement));

    [Theory]
    [InlineData("imabc", 2)]
    [InlineData("mmbo", 256)]
    [InlineData("auto", 2)]
    public void A_whole_solve_through_OpenCL_gives_the_hosts_solutions(string algorithm, int width)
    {
        DeviceOffer pocl = Pocl.Offer(width);
        foreach (Instance instance in new[] { Samples.Load("robotic"), Samples.Load("cobot-limits"), Samples.Load("multi-manned") })
        {
            SolveOptions options = new() { Algorithm = algorithm, Iterations = 25, Device = "host" };
            Result result = Solver.Solve(instance, options, _ => new Engine(1, () => [pocl], named: true), null, default);
            Assert.Equal("opencl:0", result.Run.Device);
            Assert.Equal(Samples.Lines(Solver.Solve(instance, options)), Samples.Lines(result));
        }
    }

    [Fact]
    public void The_owners_check_launches_every_kernel()
    {
        List<KernelCase> launched = [];
        List<CheckResult> results =
            [.. DeviceCheck.Run([new("recorder", "", () => new RecordingDevice(160, launched))], tasks: 20, batch: 200)];
        Assert.All(results, result => Assert.Null(result.Failure));
        // An accelerator's runner launches these two itself, for the rows that find a front.
        Assert.Contains(results, result => result.Work.Contains("front of", StringComparison.Ordinal));
        Assert.Empty(KernelCases.Kernels.Except(
            [typeof(MarkSurvivorsKernel), typeof(GatherSurvivorsKernel), .. launched.Select(one => one.Kernel)]));
    }

    private static void AssertHolds(string kernel, IExecutor executor)
    {
        List<KernelCase> cases = KernelCases.For(kernel);
        Assert.True(cases.Count > 0, $"No test launches {kernel}. Add a run or a case to {nameof(KernelCases)}.");
        int wrong = cases.Count(one => !one.Holds(executor));
        Assert.True(wrong == 0, $"{wrong} of {cases.Count} launches of {kernel} differ from the host's.");
    }

    /// <summary>ILGPU 1.5.3 assigns the loop's variables for both edges before it branches, so <c>previous</c> is one round late.</summary>
    internal readonly struct MiscompiledLoop : IKernel
    {
        public bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory
        {
            int previous, current = 0, end = memory.Input(0);
            do
            {
                previous = current;
                current += 3;
            }
            while (current < end);
            memory.Output(0, previous);
            return false;
        }
    }
}

using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Papers;
using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Tests.Devices;

public class AcceleratorTests
{
    [Theory]
    [MemberData(nameof(Samples.SingleMannedKinds), MemberType = typeof(Samples))]
    public void A_widened_batch_gives_the_same_objectives(string kind)
    {
        IDecoder decoder = Samples.Load(kind).CreateDecoder(new Settings());
        ushort[] individuals = Evaluator.Sample(decoder.Encoding, 10, seed: 3);
        foreach (int width in new[] { 40, 330, 100_000 })
        {
            using RecordingDevice wide = new(width, []);
            Assert.Equal(OnHost(decoder, individuals), Run(decoder, wide, individuals));
        }
    }

    [Theory]
    [InlineData("robotic")]
    [InlineData("cobot")]
    public void Widening_needs_far_fewer_launches_than_a_bisection_has_passes(string kind)
    {
        IDecoder decoder = Samples.Load(kind, tasks: 150).CreateDecoder(new Settings());
        using RecordingDevice wide = new(20 * 256, []);
        using var runner = (WideningRunner)decoder.LoadOn(wide);
        runner.Run(Evaluator.Sample(decoder.Encoding, 20, seed: 1), new int[20 * decoder.Shape.Output]);
        Assert.InRange(runner.Rounds, 1, 4);
    }

    [Fact]
    public void A_batch_of_a_million_goes_through_in_chunks()
    {
        IDecoder decoder = Instance.Load(Repository.Data("robotic-11.alb")).CreateDecoder(new Settings());
        ushort[] individuals = Evaluator.Sample(decoder.Encoding, 1_000_000, seed: 1);
        using AcceleratorDevice pocl = Pocl.Open();
        Assert.True(OnHost(decoder, individuals).AsSpan().SequenceEqual(Run(decoder, pocl, individuals)));
    }

    [Theory]
    [InlineData("robotic-bounded")]
    [InlineData("cobot")]
    [InlineData("simple")]
    public void Screening_on_a_device_finds_the_front_of_a_batch(string kind)
    {
        Instance instance = Samples.Load(kind, tasks: 20);
        using BatchEvaluator host = new(instance, new SolveOptions { Device = "host" });
        using BatchEvaluator device = new(instance, new SolveOptions { Device = "ilgpu-cpu" });
        ushort[] individuals = host.Draw(3000);
        double[] values = new double[3000 * instance.Objectives.Count];
        host.Evaluate(individuals, values);
        double[][] points = [.. values.Chunk(instance.Objectives.Count)];
        int[] expected = [.. Enumerable.Range(0, 3000).OrderBy(row => points[row][0]).ThenBy(row => points[row][^1])
            .Where(row => double.IsFinite(points[row][0]))
            .Aggregate(new List<int>(),
                (front, row) => front.Count == 0 || points[row][^1] < points[front[^1]][^1] ? [.. front, row] : front)];
        Assert.Equal(expected, host.FindFront(individuals));
        Assert.Equal(expected, device.FindFront(individuals));
    }

    [Fact]
    public void Where_screening_fails_all_rows_are_copied_back()
    {
        IDecoder decoder = Samples.Load("disassembly", tasks: 20).CreateDecoder(new Settings());
        ushort[] individuals = Evaluator.Sample(decoder.Encoding, 1000, seed: 1);
        using Engine host = new(1), device = new(1, () => [new("card", "", () => new RecordingDevice(2, []) { CanScreen = false })], true);
        List<string> warnings = [];
        Assert.Equal(
            BatchFront.Of(Evaluator.Load(decoder, host), decoder.Shape, individuals, warnings.Add),
            BatchFront.Of(Evaluator.Load(decoder, device), decoder.Shape, individuals, warnings.Add));
        Assert.Single(warnings);
    }

    [Theory]
    [InlineData(1280, 5)]
    [InlineData(1281, 8)]
    [InlineData(7936, 31)]
    [InlineData(7937, 0)]
    public void A_team_gets_the_least_shared_memory_that_holds_its_scratch(int words, int kilobytes)
    {
        var shape = KernelShape.For<AnnealingKernel<RemovalChain<NoRestrictions, NoLimits>>>(words, 48 << 10);
        Assert.Equal((true, kilobytes), (shape.IsTeam, shape.SharedBytes >> 10));
    }

    [Fact]
    public void Covered_individuals_are_not_copied_back()
    {
        IDecoder decoder = Samples.Load("robotic", tasks: 20).CreateDecoder(new Settings());
        using IDevice device = DeviceCatalog.Named("ilgpu-cpu").Open();
        using var runner = (IScreeningRunner)decoder.LoadOn(device);
        CountingScreen screen = new();
        runner.Screen(Evaluator.Sample(decoder.Encoding, 3000, seed: 1), screen);
        Assert.InRange(screen.Accepted, screen.Front.Count, 600);
    }

    [Fact]
    public void Pages_are_locked_with_the_context_bound_on_a_thread_that_has_not_used_the_card()
    {
        using var device = (AcceleratorDevice)DeviceCatalog.Named(DeviceCatalog.IlgpuCpu).Open();
        using DeviceArray<int> array = new(device.Accelerator);
        // A scoped binding stays in place on a thread that had none.
        Assert.Same(device.Accelerator, Limits.Within(() =>
        {
            array.Staging(8);
            return ILGPU.Runtime.Accelerator.Current;
        }));
    }

    [Fact]
    public void Chunks_grow_while_launches_are_short_and_shrink_when_one_is_long()
    {
        ChunkSizer sizer = new(width: 1000, chunkBytes: 100_000, bytesPerItem: 10);
        Assert.Equal(1000, sizer.Items);
        for (int launch = 0; launch < 10; launch++)
            sizer.Record(sizer.Items, ChunkSizer.Target / 10);
        Assert.Equal(10_000, sizer.Items);
        sizer.Record(sizer.Items, 4 * ChunkSizer.Target);
        Assert.Equal(2500, sizer.Items);
    }

    [Fact]
    public void Tables_take_the_narrowest_type_that_fits() =>
        Assert.Equal([0, 1, 1, 2], new[] { 255, 256, 65535, 65536 }.Select(value => new TableBuilder().AddPacked([[value]]).Shift));

    private static int[] OnHost(IDecoder decoder, ushort[] individuals)
    {
        using HostDevice host = new(Environment.ProcessorCount);
        return Run(decoder, host, individuals);
    }

    private static int[] Run(IDecoder decoder, IDevice device, ushort[] individuals)
    {
        using IKernelRunner runner = decoder.LoadOn(device);
        int[] outputs = new int[individuals.Length / decoder.Shape.Input * decoder.Shape.Output];
        runner.Run(individuals, outputs);
        return outputs;
    }

    private sealed class CountingScreen : IScreen
    {
        private readonly Archive archive = new(2, 0);

        public int Accepted { get; private set; }

        public Points Front => archive.Points;

        public void Accept(int row, ReadOnlySpan<long> objectives)
        {
            Accepted++;
            archive.Add(objectives, []);
        }
    }
}

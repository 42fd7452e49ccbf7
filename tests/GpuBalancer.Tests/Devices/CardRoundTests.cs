using System.Runtime.InteropServices;
using GpuBalancer.Auto;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Search;

namespace GpuBalancer.Tests.Devices;

/// <summary>Cards that anneal beside the host in a timed run of <c>auto</c>, on a clock that only counts work.</summary>
public class CardRoundTests
{
    private const double Seconds = 0.1;

    [Theory]
    [InlineData("robotic")]
    [InlineData("cobot")]
    [InlineData("multi-manned")]
    [InlineData("two-sided")]
    [InlineData("disassembly")]
    public void Two_cards_and_the_host_work_at_once(string kind)
    {
        (Machine machine, List<Card> cards) = Play(kind, 1, 1);

        Assert.All(cards, card => Assert.InRange(card.Busy, 0.7 * Seconds, Seconds));
        Assert.InRange(machine.HostSeconds, 0.7 * Seconds, 2 * Seconds);
    }

    [Fact]
    public void A_fast_card_is_filled_and_its_rounds_end_within_the_limit()
    {
        Card card = Play("robotic", 20).Cards[0];

        Assert.Equal(card.Width, card.Rounds.Max(round => round.Rows));
        Assert.InRange(card.Rounds.Count, 10, 200);
        Assert.InRange(card.Rounds[^1].Due, 0.8 * Seconds, 1.01 * Seconds);
    }

    [Fact]
    public void A_card_that_is_too_slow_to_pay_gets_one_round()
    {
        (Machine machine, List<Card> cards) = Play("robotic", 1e-4);

        Assert.Single(cards[0].Rounds);
        Assert.InRange(machine.HostSeconds, 0.7 * Seconds, 2 * Seconds);
    }

    [Theory]
    [InlineData("robotic", "too good")]
    [InlineData("two-sided", "too good")]
    [InlineData("disassembly", "too bad")]
    [InlineData("multi-manned", "exception")]
    public void A_named_card_that_goes_wrong_in_its_own_rounds_ends_the_run(string kind, string fault)
    {
        SolveOptions options = new() { Time = TimeSpan.FromHours(1) };
        DeviceOffer faulty = new("faulty", "", () => new FaultyDevice(fault, fromLaunch: 3));
        DeviceException failure = Assert.Throws<DeviceException>(() => Limits.Within(() => Solver.Solve(
            Samples.Load(kind, tasks: 70), options, warn => new Engine(1, () => [faulty], named: true, warn), null, default)));

        Assert.Equal("device_failure", failure.PartialResult!.Run.StoppedBy);
    }

    [Theory]
    [InlineData("simple")]
    [InlineData("multi-manned")]
    public void No_card_is_given_a_beam_even_in_a_counted_run(string kind)
    {
        HashSet<string> kernels = [];
        HookedDevice card = new(width: 2, (kernel, _, _) => kernels.Add(kernel));

        Solver.Solve(Samples.Load(kind, tasks: 70), new SolveOptions { Iterations = 30 },
            _ => new Engine(1, () => [card.Offer], true), null, default);

        Assert.StartsWith("AnnealingKernel", Assert.Single(kernels));
    }

    private static (Machine Machine, List<Card> Cards) Play(string kind, params double[] speedUps)
    {
        (Instance instance, Machine machine, List<Card> cards) = (Samples.Load(kind, tasks: 70), new Machine(), []);
        using Engine engine = new(1)
        {
            Host = machine,
            ModelledCards = workload =>
            {
                cards.AddRange(speedUps.Skip(cards.Count).Select(speedUp => new Card(machine, workload, speedUp)));
                return cards;
            },
        };
        Budget budget = new(new SolveOptions { Time = TimeSpan.FromSeconds(Seconds) }, instance.TaskCount, default, machine.Clock);
        // The modelled clock counts only kernels. The disassembly beam is none, so here the host anneals such a line in every round.
        Dictionary<string, int> onlyChains = new() { [Tuning.RemovalEffort.Name] = 1 };
        new AutoSearch(instance, new Settings(Leveller.TurnedOff)) { FixedValues = onlyChains }.Run(new SearchRun(engine, budget, seed: 1));
        return (machine, cards);
    }

    /// <summary>A host whose kernels take a nanosecond for each unit of work that they report.</summary>
    private sealed class Machine() : HostDevice(threads: 1)
    {
        public VirtualClock Clock { get; } = new();

        public double HostSeconds { get; private set; }

        public Action? OnTick { get; set; }

        public override bool ScreensMoves => false;

        public override IKernelRunner Load<TKernel>(KernelProgram<TKernel> program) => new Timed(this, base.Load(program), program.Shape);

        private sealed class Timed(Machine machine, IKernelRunner inner, RowShape shape) : IKernelRunner
        {
            public bool Run(ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop = null)
            {
                inner.Run(inputs, outputs);
                double seconds = outputs.ToArray().Chunk(shape.Output).Sum(output => output[0] / 1e9);
                machine.HostSeconds += seconds;
                machine.Clock.Advance(seconds);
                machine.OnTick?.Invoke();
                return true;
            }

            public void Dispose() => inner.Dispose();
        }
    }

    /// <summary>A full launch takes it as long as the host would need, divided by its speed-up.</summary>
    private sealed class Card(Machine machine, IWorkload workload, double speedUp) : IBatchQueue
    {
        public string Name => "card";

        public int Width => 64;

        public double Busy { get; private set; }

        public List<(int Rows, double Due)> Rounds { get; } = [];

        public Task<TimeSpan> Enqueue(int[] inputs, int[] outputs, int rows)
        {
            using HostDevice real = new(threads: 1);
            (RowShape shape, TaskCompletionSource<TimeSpan> answer) = (workload.Shape, new());
            workload.LoadOn(real)
                .Run(MemoryMarshal.Cast<int, ushort>(inputs)[..(rows * shape.Input)], outputs.AsSpan(0, rows * shape.Output));
            double each = inputs[ChainRow.Stages] * inputs[ChainRow.Parts] * inputs[ChainRow.Moves] * 16e-9;
            double seconds = each * Width / speedUp, due = Math.Max(machine.Clock.Seconds, Rounds.LastOrDefault().Due) + seconds;
            Rounds.Add((rows, due));
            machine.OnTick += () =>
                Busy += machine.Clock.Seconds >= due && answer.TrySetResult(TimeSpan.FromSeconds(seconds)) ? seconds : 0;
            return answer.Task;
        }

        public void Close() => throw new InvalidOperationException("A sound card was given up.");
    }
}

using System.Runtime.InteropServices;
using GpuBalancer.Auto;
using GpuBalancer.Devices;
using GpuBalancer.Search;

namespace GpuBalancer.Tests.Devices;

/// <summary>Who gets the rounds, and how large they are, on a virtual clock.</summary>
public class TakeOverTests
{
    private const double Feed = 45e-6;

    [Fact]
    public void A_card_that_wins_on_whole_rounds_takes_over()
    {
        (string device, List<Round> rounds) = Play(new ModelledCard("fast", speedUp: 10));
        Assert.Equal("fast", device);
        Assert.True(rounds.Sum(round => round.Work) > 3 * Play().Rounds.Sum(round => round.Work));
    }

    [Theory]
    [InlineData(1e9, 5e-3)]
    [InlineData(1.1, 0)]
    [InlineData(0.2, 0)]
    public void A_card_that_does_not_win_on_whole_rounds_costs_little(double speedUp, double auditSeconds)
    {
        // The first has the faster kernel by far, but confirming its answers takes the host longer than finding them.
        (string device, List<Round> rounds) = Play([new ModelledCard("card", speedUp)], auditSeconds: auditSeconds, seconds: 2);
        Assert.Equal("host", device);
        Assert.Contains(rounds, round => round.IsOnCard);
        Assert.True(rounds.Sum(round => round.Work) > 0.7 * Play([], seconds: 2).Rounds.Sum(round => round.Work));
    }

    [Fact]
    public void The_fastest_of_several_cards_takes_over() =>
        Assert.Equal("b", Play(new ModelledCard("a", 3), new ModelledCard("b", 12), new ModelledCard("c", 0.5)).Device);

    [Theory]
    [InlineData(false, Feed)]
    [InlineData(true, Feed)]
    [InlineData(true, 220e-6)]
    [InlineData(true, 1e-7)]
    public void Rounds_never_grow_past_what_the_host_can_feed(bool named, double feedSeconds)
    {
        List<Round> rounds = Play([new ModelledCard("instant", speedUp: 1e9)], named, feedSeconds, seconds: 3).Rounds;
        int most = (int)Math.Min(RoundSizer.MostJobs, RoundSizer.MostFeedSeconds / feedSeconds);
        Assert.InRange(rounds.Max(round => round.Jobs), most / 2, most);
        // Nor does one round become a large part of the run.
        double done = 0;
        foreach (Round round in rounds)
        {
            Assert.True(round.Jobs == 8 || round.Work <= done / 5);
            done += round.Work;
        }
    }

    [Fact]
    public void Rounds_that_stay_on_the_host_keep_the_hosts_size()
    {
        List<Round> rounds = Play([new ModelledCard("fast", speedUp: 10)], named: true, hasBeams: true).Rounds;
        Assert.All(rounds.Where(round => round.IsBeam), round => Assert.Equal((8, false), (round.Jobs, round.IsOnCard)));
        Assert.Contains(rounds, round => round.Jobs > 500);
    }

    [Theory]
    [InlineData(20, "host")]
    [InlineData(4000, "card")]
    public void A_population_goes_to_a_card_only_if_it_is_large_enough_to_win(int population, string winner)
    {
        using Batches batches = new(population);
        batches.RunUntil(5);
        Assert.Equal(winner, batches.Engine.DeviceName);
    }

    [Fact]
    public void A_card_that_slows_down_loses_the_lead_and_can_win_it_back()
    {
        using Batches batches = new(4000);
        Assert.InRange(batches.RunUntil(5), 0.8, 1);
        batches.Card.SpeedUp = 0.8;
        Assert.InRange(batches.RunUntil(10), 0, 0.2);
        batches.Card.SpeedUp = 10;
        Assert.InRange(batches.RunUntil(40), 0.8, 1);
    }

    [Theory]
    [InlineData("robotic")]
    [InlineData("cobot")]
    [InlineData("simple-both")]
    [InlineData("multi-manned")]
    [InlineData("two-sided")]
    [InlineData("disassembly")]
    public void In_a_timed_run_a_wide_card_gets_bounded_rounds_and_no_single_manned_beam(string kind)
    {
        using CancellationTokenSource enough = new();
        List<(string Kernel, int Rows)> batches = [];
        HookedDevice card = new(width: 32768, (kernel, rows, _) =>
        {
            batches.Add((kernel, rows));
            if (batches.Count == 6)
                enough.Cancel();
        });
        Limits.Within(() => Solver.Solve(Samples.Load(kind, tasks: 70), new SolveOptions { Time = TimeSpan.FromHours(1) },
            _ => new Engine(1, () => [card.Offer], named: true) { Patience = Limits.Wait }, null, enough.Token));
        Assert.Equal(6, batches.Count);
        Assert.All(batches, batch => Assert.InRange(batch.Rows, 1, RoundSizer.MostJobs));
        Assert.DoesNotContain(batches, batch => batch.Kernel == "BeamKernel");
    }

    private static (string Device, List<Round> Rounds) Play(params ModelledCard[] cards) => Play(cards, named: false);

    private static (string Device, List<Round> Rounds) Play(
        ModelledCard[] cards, bool named = false, double feedSeconds = Feed, double auditSeconds = 0, bool hasBeams = false,
        double seconds = 20)
    {
        VirtualClock clock = new();
        ModelledWork work = new(clock);
        using Engine engine = work.CreateEngine(named, cards);
        RoundSizer sizer = new(engine, new Budget(new SolveOptions { Time = TimeSpan.FromDays(1) }, 1, default));
        GuardedRunner runner = engine.LoadTested(work, [1, 0], new LoadOptions { IsTimed = true, IsPaced = true });
        sizer.Attach(runner);
        work.IsTimed = true;

        // The rounds of a search with a front of 100, whose host work is a fixed time a job.
        List<Round> played = [];
        for (long done = 0; clock.Seconds < seconds; done += played[^1].Work)
        {
            (int jobs, double each) = sizer.Begin(new RoundNeeds(5000, runner.Width, 100), batch: 0, done);
            bool isBeam = hasBeams && played.Count % 3 == 0;
            if (isBeam)
                (jobs, each) = sizer.KeepOnHost();
            long start = clock.GetTimestamp();
            runner.Run(MemoryMarshal.Cast<int, ushort>(Enumerable.Repeat((int)each, jobs).ToArray()), new int[jobs]);
            sizer.CountBatch(runner.ComputedBy, clock.GetElapsedTime(start));
            clock.Advance(jobs * (feedSeconds + (runner.UsedDevice ? auditSeconds : 0)));
            played.Add(new Round(jobs, jobs * (long)each, runner.UsedDevice, isBeam));
            sizer.End(played[^1].Work);
        }

        return (engine.DeviceName, played);
    }

    private sealed record Round(int Jobs, long Work, bool IsOnCard, bool IsBeam);

    /// <summary>Generations of a published algorithm: 10 µs to decode an individual on the host, and 1 µs to breed it.</summary>
    private sealed class Batches : IDisposable
    {
        private readonly VirtualClock clock = new();
        private readonly GuardedRunner runner;
        private readonly int[] rows;

        public Batches(int population)
        {
            ModelledWork work = new(clock);
            (Engine, rows) = (work.CreateEngine(named: false, Card), [.. Enumerable.Repeat(10_000, population)]);
            runner = Engine.LoadTested(work, [1, 0]);
            work.IsTimed = true;
        }

        public ModelledCard Card { get; } = new("card", speedUp: 10, launchSeconds: 1e-3);

        public Engine Engine { get; }

        /// <summary>Returns the card's share of the batches.</summary>
        public double RunUntil(double seconds)
        {
            int all = 0, onCard = 0;
            for (; clock.Seconds < seconds; all++)
            {
                clock.Advance(rows.Length * 1e-6);
                runner.Run(MemoryMarshal.Cast<int, ushort>(rows), new int[rows.Length]);
                onCard += runner.UsedDevice ? 1 : 0;
            }

            return (double)onCard / all;
        }

        public void Dispose() => Engine.Dispose();
    }
}
